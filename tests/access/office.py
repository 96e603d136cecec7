"""An office at work, with something behind every URL. All that only the office may see says SECRET."""

from datetime import date

from django.urls import URLResolver, get_resolver, reverse

from accounts.models import Department, Role
from accounts.services.links import issue_link as issue_sign_in_link
from accounts.services.tokens import issue_token
from scheduling.core.explain.fixes import AddPeriods
from scheduling.core.explain.storage import dump_fix
from scheduling.core.proofs.conflict import Cause
from scheduling.formats.load_table import TableMapping
from scheduling.models import LessonElement, Run
from scheduling.services.files.mappings import save_mapping
from scheduling.services.files.uploads import keep_upload
from scheduling.services.load.lessons import save_element
from scheduling.services.published.absences.entering import AbsenceRequest, enter_absence
from scheduling.services.published.altering.amending import Amending, amend
from scheduling.services.published.altering.booking import BookingRequest, book
from scheduling.services.published.feed_links import issue_link
from scheduling.services.published.publishing import publish
from scheduling.services.versions.reviews import add_comment, send_for_review
from tests.support.people import make_user
from tests.support.terms import SMALL_MEETINGS, draft_of, small_problem, term_with, weekly

SECRET = "Hush"
# Without these, a route would be not found even by those who may use it.
QUERIES = {
    "api-free-rooms": {"date": "2026-09-14", "period": 1},
    "running-whole-day": {"name": "G2", "date": "2026-09-14"},
    "subjects-suggestions": {"column": "name"},
    "rooms-suggestions": {"column": "building"},
    **{f"{table}-suggestions": {"column": "department"} for table in ("lessons", "teachers", "groups")},
}
FINDING = {
    "cause": next(iter(Cause)), "headline": SECRET, "sentence": SECRET, "minimal": True,
    "lessons": [], "rules": [], "pins": [],
    "fixes": [{"number": 1, "sentence": SECRET, "completes": True, "fix": dump_fix(AddPeriods(1))}],
}  # fmt: skip


def routes(resolver=None, namespace="", parameters=()):
    """Each route's name, with the names of its parameters."""
    for each in (resolver or get_resolver()).url_patterns:
        own = (*parameters, *each.pattern.regex.groupindex)
        if isinstance(each, URLResolver):
            yield from routes(each, f"{each.namespace}:" if each.namespace else namespace, own)
        else:
            yield f"{namespace}{each.name}", own


class Office:
    def __init__(self):
        self.term = term = term_with(small_problem())
        ours, theirs = (Department.objects.get_or_create(name=name)[0] for name in ("Mathematics", "Law"))
        registrar = make_user("registrar", Role.REGISTRAR)
        self.people = {
            "stranger": None,
            "reader": make_user("reader"),
            "other head": make_user("other", Role.HEAD, departments=[theirs]),
            "right head": make_user("right", Role.HEAD, departments=[ours]),
            "registrar": registrar,
        }
        self.published = publish(draft_of(term), user=registrar, reason=SECRET)
        add_comment(self.published, user=registrar, text=SECRET)
        lesson = save_element(
            LessonElement(term=term), teachers=[SECRET], groups=["G1", SECRET], subject=SECRET, count=2
        )
        self.draft = draft_of(term, [*SMALL_MEETINGS, *weekly(lesson.key, 2, 0, "Hall")], name=SECRET)
        send_for_review(self.draft, user=registrar, text=SECRET)
        draft_of(term_with(small_problem(), name=SECRET))
        issue_token(registrar, SECRET)
        feed, key = issue_link(term.pk, self.published.participants.get(name="G1"), registrar)
        runs = {
            kind: term.runs.create(kind=kind, state="done") for kind in (Run.BUILD, Run.EXPLAIN, Run.SHARE)
        }
        term.runs.filter(kind=Run.EXPLAIN).update(result={"findings": [FINDING]})
        self.usual = {
            "term_id": term.pk,
            "department_id": ours.pk,
            "publication_id": term.publications.last().pk,
            "link_id": feed.pk,
            "run_id": runs[Run.BUILD].pk,
            "rule_id": term.rules.first().pk,
            "row_id": term.teachers.first().pk,
            "change_id": term.changes.first().pk,
            "upload_id": keep_upload(term, registrar, "load.csv", b"teacher,groups,count\nA,G1,2").pk,
            "mapping_id": save_mapping(SECRET, TableMapping(), None).pk,
            "pk": self.people["reader"].pk,
            "key": key,
            "ending": "csv",
            "kind": "max_days",
            "listing": "teachers",
            "role": "teacher",
            "number": 1,
            "absence_id": enter_absence(
                term, AbsenceRequest(*[date(2026, 9, 21)] * 2, "Bose", note=SECRET)
            ).pk,
            "amendment_id": amend(term, [Amending("5:0", date(2026, 9, 14), cancel=True)])[0].pk,
            "booking_id": book(term, BookingRequest("Open day", [date(2026, 9, 5)], 0, room="Hall"))[0].pk,
        }
        rows = ("group", "teacher", "room", "subject", "element", "rule")
        self.special = {
            "accounts:link": {"key": issue_sign_in_link(self.people["reader"]).split("/")[-2]},
            "accounts:token-revoke": {"pk": registrar.tokens.get().pk},
            **{f"accounts:{name}": {"pk": theirs.pk} for name in ("department", "department-delete")},
            **{f"api-{name}": {"id": getattr(term, f"{name}s").last().pk} for name in rows},
            **{
                name: {"run_id": runs[kind].pk}
                for kind, names in (
                    (Run.EXPLAIN, "fix-apply api-explanation api-fix-apply"),
                    (Run.SHARE, "transfers-accept transfer-accept api-sharing-plan api-sharing-accept"),
                )
                for name in names.split()
            },
        }

    def address(self, name, parameters, version):
        values = {**self.usual, "timetable_id": version.pk, **self.special.get(name, {})}
        return reverse(name, kwargs={each: values[each] for each in parameters}, query=QUERIES.get(name))
