"""Send a draft to the department heads, and keep their answers true to it."""

from collections.abc import Collection

from django.core.exceptions import PermissionDenied, ValidationError
from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.models import Department, User
from accounts.policy import Right, may
from scheduling.core.grid import Cell
from scheduling.models import Comment, Lesson, Participant, Review, Term, Timetable
from scheduling.services.transactions.authors import require_right
from scheduling.services.transactions.bulk import storable
from scheduling.services.transactions.lock import StaleEditError, locked, require_version
from scheduling.services.versions.comparison import compare_versions
from scheduling.services.versions.discussion import carry_comments, on_meeting

LONGEST_COMMENT = 5_000
State = Timetable.State


def send_for_review(timetable: Timetable, *, user: User, text: str = "") -> None:
    """It takes the place of any other version in review, since heads should have one thing to look at.

    A department that approved the version last reviewed, and for which nothing differs, is not asked twice.
    """
    require_right(Right.SEND_FOR_REVIEW)
    with locked(timetable.term):
        require_version(timetable, None)
        if timetable.is_frozen:
            raise ValidationError(_("Only a draft can be sent for review."), code="frozen")
        if not departments_to_ask(timetable):
            message = _("No department in this timetable has a head yet, so there is nobody to ask.")
            raise ValidationError(message, code="no_heads")
        approvals = _approvals_that_hold(timetable)
        for department in departments_in(timetable):
            timetable.reviews.get_or_create(department=department, defaults=approvals.get(department.pk))
        timetable.reviews.filter(state=Review.State.CHANGES_ASKED).update(state=Review.State.WAITING)
        Timetable.objects.filter(term=timetable.term, state=State.IN_REVIEW).update(state=State.DRAFT)
        timetable.state = State.IN_REVIEW
        timetable.save(update_fields=["state"])
        carry_comments(timetable)
        timetable.comments.create(kind=Comment.Kind.SENT, author=user, text=_clean(text))


def withdraw_from_review(timetable: Timetable) -> None:
    """The answers that were given stay."""
    require_right(Right.SEND_FOR_REVIEW)
    with locked(timetable.term):
        Timetable.objects.filter(pk=timetable.pk, state=State.IN_REVIEW).update(state=State.DRAFT)
        require_version(timetable, None)


def answer_review(
    timetable: Timetable,
    department: Department,
    *,
    user: User,
    approve: bool,
    text: str = "",
    version: int | None = None,
) -> Review:
    """`version` is that of the timetable as the head saw it. They cannot approve changes made since."""
    with locked(timetable.term):
        require_version(timetable, None)
        review = require_review(timetable, department, user)
        if timetable.state != State.IN_REVIEW:
            raise ValidationError(_("This version is no longer in review."), code="not_in_review")
        if approve and version is not None and review.touched_in > version:
            message = _("Your department's lessons have changed since you opened the page. Look again first.")
            raise StaleEditError(message, code="stale")
        if not (approve or text.strip() or _has_commented(timetable, user)):
            raise ValidationError({"text": _("Say what should change.")})
        review.state = Review.State.APPROVED if approve else Review.State.CHANGES_ASKED
        review.answered_by, review.answered_at = user, timezone.now()
        review.save()
        timetable.comments.create(
            kind=review.state, department=department.name, author=user, text=_clean(text)
        )
    return review


def review_table(timetable: Timetable) -> list[tuple[Department, list[User], Review | None]]:
    """Each department in the version, with its heads and its answer, if it has been asked."""
    answers = {each.department_id: each for each in timetable.reviews.select_related("answered_by")}
    return [(each, heads_of(each), answers.get(each.pk)) for each in departments_in(timetable)]


def add_comment(
    timetable: Timetable, *, user: User, text: str, lesson: Lesson | None = None, cell: Cell | None = None
) -> Comment:
    """On the whole, on a lesson, or on the lesson's meeting in a cell."""
    with locked(timetable.term):
        require_version(timetable, None)
        require_voice(timetable, user)
        if not text.strip():
            raise ValidationError({"text": _("Write a comment first.")})
        # The draft's lessons may have been stored anew since this one was read.
        lesson = lesson and timetable.lessons.filter(key=lesson.key).first()
        meeting = on_meeting(lesson, cell) if lesson and cell else {}
        return timetable.comments.create(lesson=lesson, author=user, text=_clean(text), **meeting)


def may_comment(timetable: Timetable, user: User) -> bool:
    return may(user, Right.SEND_FOR_REVIEW) or reviews_of(user).filter(timetable=timetable).exists()


def require_voice(timetable: Timetable, user: User) -> None:
    if not may_comment(timetable, user):
        raise PermissionDenied(_("Only registrars, and the heads it was sent to, can comment on it."))


def require_review(timetable: Timetable, department: Department, user: User) -> Review:
    review = reviews_of(user).filter(timetable=timetable, department=department).first()
    if review is None:
        raise PermissionDenied(_("Only the department's own head can answer for it."))
    return review


def clear_approvals(timetable: Timetable, departments: Collection[str]) -> None:
    """Note a change that touches these departments."""
    timetable.reviews.filter(department__name__in=departments).touch(timetable.version)


def approvals_in(term: Term) -> list[Review]:
    """Those that the term's drafts have now."""
    drafts = Timetable.objects.unpublished().filter(term=term)
    approved = Review.objects.filter(timetable__in=drafts, state=Review.State.APPROVED)
    return list(approved.select_related("timetable", "department"))


def reviews_of(user: User) -> QuerySet[Review]:
    """Those that this person answers: none, unless they are a head."""
    own = Review.objects.filter(department__heads=user).select_related("department", "timetable__term")
    return own if may(user, Right.ANSWER_REVIEWS) else own.none()


def _has_commented(timetable: Timetable, user: User) -> bool:
    """Since it was last sent. A head who has objected to a lesson need not say so twice."""
    sent = timetable.comments.filter(kind=Comment.Kind.SENT).last()
    return timetable.comments.filter(author=user, pk__gt=sent.pk if sent else 0).exclude(text="").exists()


def _approvals_that_hold(timetable: Timetable) -> dict[int, dict[str, object]]:
    sent = Comment.objects.filter(timetable__term=timetable.term, kind=Comment.Kind.SENT)
    last = sent.exclude(timetable=timetable).select_related("timetable").last()
    if last is None or last.timetable.calendar_values() != timetable.calendar_values():
        return {}
    approved = list(last.timetable.reviews.filter(state=Review.State.APPROVED).select_related("department"))
    # A published version keeps the old name of a renamed department, which would then seem untouched.
    known = departments_in(last.timetable)
    touched = compare_versions(last.timetable, timetable).departments if approved else {}
    return {
        each.department_id: {name: getattr(each, name) for name in ("state", "answered_by", "answered_at")}
        for each in approved
        if each.department in known and each.department.name not in touched
    }


def _clean(text: str) -> str:
    return storable(text.strip(), LONGEST_COMMENT)


def departments_in(timetable: Timetable) -> list[Department]:
    """The departments that have a teacher, group or lesson in it."""
    people = timetable.participants.exclude(role=Participant.Role.ROOM).order_by().values("department")
    lessons = timetable.lessons.values("department")
    concerned = Department.objects.filter(Q(name__in=people) | Q(name__in=lessons))
    return list(concerned.prefetch_related("heads"))


def heads_of(department: Department) -> list[User]:
    return [user for user in department.heads.all() if user.is_active and may(user, Right.ANSWER_REVIEWS)]


def departments_to_ask(timetable: Timetable) -> list[Department]:
    """Only a head can approve, so a department without one is not waited for."""
    return [each for each in departments_in(timetable) if heads_of(each)]
