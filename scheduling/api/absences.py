"""Absences, with the lessons that they leave open and proposals for each."""

from typing import Any

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from scheduling.api.alterations import AlterationView, AmendmentSerializer, MadeSerializer, body_of
from scheduling.api.conventions.bodies import names_list, validated
from scheduling.models import Absence, Term
from scheduling.models.lesson_fields import NOTE_LENGTH
from scheduling.services.published.absences.entering import (
    AbsenceRequest,
    enter_absence,
    request_of,
    save_absence,
)
from scheduling.services.published.absences.hits import lessons_hit
from scheduling.services.published.absences.proposal import Remedy
from scheduling.services.published.absences.proposing import OpenLesson, propose
from scheduling.services.published.absences.unneeded import amendment_ids, delete_absence, unneeded
from scheduling.services.published.altering.frame import require_published
from scheduling.services.published.dated.published_term import PublishedTerm, find_published


class AbsenceSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(read_only=True)
    teacher = serializers.CharField(required=False, allow_blank=True, help_text="Either this or `room`.")
    room = serializers.CharField(required=False, allow_blank=True)
    first_date = serializers.DateField()
    last_date = serializers.DateField()
    periods = serializers.ListField(
        child=serializers.IntegerField(min_value=1), required=False, help_text="From 1. Empty means all day."
    )
    note = serializers.CharField(
        required=False, allow_blank=True, max_length=NOTE_LENGTH, help_text="Only registrars see it."
    )


class ProposalGroundsSerializer(serializers.Serializer[Any]):
    kind = serializers.ChoiceField(list(Remedy))
    text = serializers.CharField()


class OpenLessonSerializer(serializers.Serializer[Any]):
    meeting = serializers.CharField(help_text="A meeting's `id`, or `booking-` and a booking's.")
    date = serializers.DateField()
    period = serializers.IntegerField(help_text="From 1.")
    subject = serializers.CharField()
    groups = names_list()
    proposals = AmendmentSerializer(many=True, help_text="Bodies for amendments/, the best first.")
    explanations = ProposalGroundsSerializer(many=True, help_text="One for each proposal, in the same order.")


class AbsenceWithLessonsSerializer(AbsenceSerializer):
    open = OpenLessonSerializer(many=True, help_text="The first proposals of all of them fit together.")
    unneeded = serializers.ListField(
        child=serializers.IntegerField(), help_text="Amendments that it needed before it was shortened."
    )


class AbsenceList(AlterationView, generics.GenericAPIView[Absence]):
    serializer_class = AbsenceSerializer
    queryset = Absence.objects.none()

    @extend_schema(summary="List absences", responses=AbsenceSerializer(many=True))
    def get(self, request: Request, term_id: int) -> Response:
        term = get_object_or_404(Term, pk=term_id)
        page, published = self.paginate_queryset(term.absences.all()) or (), find_published(term.pk)
        return self.get_paginated_response([_row(published, each) for each in page])

    @extend_schema(summary="Enter an absence", responses={201: MadeSerializer})
    def post(self, request: Request, term_id: int) -> Response:
        """A teacher is away, or a room is closed. No lesson changes until a proposal is accepted."""
        term = get_object_or_404(Term, pk=term_id)
        made = enter_absence(term, _asked(validated(AbsenceSerializer, request.data)))
        return Response({"id": made.pk}, status.HTTP_201_CREATED)


class AbsenceDetail(AlterationView):
    @extend_schema(summary="Get an absence's open lessons", responses=AbsenceWithLessonsSerializer)
    def get(self, request: Request, absence_id: int) -> Response:
        absence = get_object_or_404(Absence, pk=absence_id)
        published = require_published(absence.term)
        lessons = map(_open_lesson, propose(published, lessons_hit(published, [absence])))
        spare = amendment_ids(unneeded(published, absence))
        return Response(_row(published, absence) | {"open": list(lessons), "unneeded": spare})

    @extend_schema(summary="Change an absence", request=AbsenceSerializer, responses=AbsenceSerializer)
    def patch(self, request: Request, absence_id: int) -> Response:
        absence = get_object_or_404(Absence, pk=absence_id)
        published = require_published(absence.term)
        shown = _row(published, absence)
        values = shown | validated(AbsenceSerializer, request.data, changing=shown)
        return Response(_row(published, save_absence(absence, _asked(values), absence.version)))

    @extend_schema(summary="Delete an absence", responses={204: None})
    def delete(self, request: Request, absence_id: int) -> Response:
        """The amendments that were made for it stay."""
        delete_absence(get_object_or_404(Absence, pk=absence_id))
        return Response(status=status.HTTP_204_NO_CONTENT)


def _asked(body: dict[str, Any]) -> AbsenceRequest:
    values = {name: value for name, value in body.items() if name != "id"}
    values["periods"] = [period - 1 for period in body.get("periods", ())]
    return AbsenceRequest(**values)


def _row(published: PublishedTerm | None, absence: Absence) -> dict[str, Any]:
    asked = request_of(published, absence)
    return {"id": absence.pk, **vars(asked), "periods": [period + 1 for period in asked.periods]}


def _open_lesson(lesson: OpenLesson) -> dict[str, Any]:
    on, holding = lesson.occurrence
    return {
        "meeting": holding.identity,
        "date": on,
        "period": holding.period + 1,
        "subject": holding.lesson.subject,
        "groups": holding.lesson.groups,
        "proposals": [body_of(*each.amendings) for each in lesson.proposals],
        "explanations": [
            {"kind": each.remedy, "text": f"{each.title}. {each.grounds}"} for each in lesson.proposals
        ],
    }
