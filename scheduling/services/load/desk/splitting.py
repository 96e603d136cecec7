"""Split groups into subgroups, in one way or in several."""

from collections.abc import Collection, Sequence

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from scheduling.core.load import subgroup_name
from scheduling.core.text import listed
from scheduling.models import Change, Group, Term
from scheduling.services.bridge.load_reader import LoadReader
from scheduling.services.load.frequency import keeping_frequency
from scheduling.services.load.groups import linking_subgroups, set_parts
from scheduling.services.load.rows import write_row
from scheduling.services.transactions.recording import mark_changed, recording

MOST_NEW_GROUPS = 2_000


def split_groups(term: Term, ids: Collection[int], labels: Sequence[str]) -> Change:
    """Give each group a subgroup for each label: G1/en and G1/de for "en" and "de".

    Where a group is split already, the two ways cross. Its G1/a gets the parts G1/a+en and G1/a+de,
    which G1/en and G1/de share, so a lesson of G1/a clashes with one of G1/en.
    """
    with recording(term) as change, keeping_frequency(term), linking_subgroups(term):
        groups = list(term.groups.filter(pk__in=ids))
        smallest = LoadReader(term).groups_alone().smallest_parts
        students = [name for group in groups for name in smallest[group.name]]
        if len(set(students)) < len(students):
            raise ValidationError(_("Some of these groups share students. Split them one at a time."))
        if len(students) * len(labels) > MOST_NEW_GROUPS:
            raise ValidationError(
                _("A split makes at most %(most)d parts at once.") % {"most": MOST_NEW_GROUPS}
            )
        change.title = gettext_noop("Split %(names)s into %(parts)s")
        change.values = {"names": listed([each.name for each in groups]), "parts": listed(labels)}
        parts: dict[Group, list[Group]] = {}
        for group in groups:
            parts |= _split(group, list(term.groups.filter(name__in=smallest[group.name])), labels)
        for whole in parts:
            write_row(whole, {}, None)
        set_parts(term, parts)
        mark_changed(term)
    return change


def _split(group: Group, smallest: Sequence[Group], labels: Sequence[str]) -> dict[Group, list[Group]]:
    subgroups = _shares(group, [subgroup_name(group.name, label) for label in labels])
    parts = {group: [*(link.part for link in group.part_links.select_related("part")), *subgroups]}
    for part in smallest:
        # G1/a/x, entered ahead of G1/a, is within that subgroup and crosses no other.
        if part != group and not any(part.name.startswith(f"{each.name}/") for each in subgroups):
            parts[part] = _shares(part, [f"{part.name}+{label}" for label in labels])
            for subgroup, crossed in zip(subgroups, parts[part], strict=True):
                parts.setdefault(subgroup, []).append(crossed)
    return parts


def _shares(whole: Group, names: Sequence[str]) -> list[Group]:
    """New groups among which the students of `whole` are shared evenly."""
    size, odd = divmod(whole.size, len(names))
    shares = [Group(term=whole.term) for _name in names]
    for number, (share, name) in enumerate(zip(shares, names, strict=True)):
        write_row(share, {"name": name, "size": size + (number < odd), "department": whole.department}, None)
    return shares
