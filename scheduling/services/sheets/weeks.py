"""What a sheet calls the weeks of the cycle."""

from django.utils.translation import gettext as _


def week_name(week: int, weeks: int) -> str:
    return (_("odd"), _("even"))[week] if weeks == 2 else str(week + 1)
