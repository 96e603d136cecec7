"""The hours report's headings, and its account of how it counts. The page and the workbook share them."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

COLUMNS = {
    "planned": pgettext_lazy("hours", "Planned"),
    "cancelled": pgettext_lazy("hours", "Cancelled"),
    "covered_by_others": pgettext_lazy("hours", "Covered by others"),
    "covered_for_others": pgettext_lazy("hours", "Covered for others"),
    "extra": pgettext_lazy("hours", "Extra"),
    "held": pgettext_lazy("hours", "Held"),
    "to_come": pgettext_lazy("hours", "Still to come"),
}

HOW_IT_COUNTS = (
    _("Planned − cancelled − covered by others + covered for others + extra = held + still to come."),
    _("Planned hours are those that the published timetables have on these dates. Holidays have none."),
    _("A lesson is held once its last period is over, unless it was cancelled."),
    _("A moved lesson counts once, on the date to which it was moved."),
    _("Each teacher of a lesson has all its hours."),
    _("A stream counts once for its teacher, and once for each of its groups."),
    _("A group has the lessons of all its subgroups, also those that are held side by side."),
    _("Extra hours are bookings with a group, and lessons joined without replacing anyone."),
    _("A department is the sum of today’s teachers, and of those who were in it when they left."),
)
UNSETTLED = _("Lessons that an absence hits count as taught until they are settled. Not settled: %(n)d.")
