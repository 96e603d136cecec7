"""The tables of lesson elements, groups and teachers, each with a dialog to add or change a row."""

from collections.abc import Callable
from typing import Any, NamedTuple

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db.models import Prefetch, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh
from django_stubs_ext import StrOrPromise

from accounts.access import registrar_required, staff_required
from scheduling.forms.load import ElementForm, GroupForm, RowForm, TeacherForm
from scheduling.models import Group, GroupPart, LessonElement, Teacher
from scheduling.services import elements, groups, teachers
from scheduling.services.analysis import analysis_of
from scheduling.views.common import errors_shown_on, find_term, page_of, term_page


class Table(NamedTuple):
    rows: QuerySet[Any]
    form: type[RowForm]
    save: Callable[..., object]
    delete: Callable[..., None]
    title: StrOrPromise
    add_label: StrOrPromise


TABLES = {
    "lessons": Table(
        LessonElement.objects.with_names(),
        ElementForm,
        elements.save_element,
        elements.delete_element,
        _("Lessons"),
        _("Add a lesson"),
    ),
    "groups": Table(
        Group.objects.prefetch_related(Prefetch("part_links", GroupPart.objects.select_related("part"))),
        GroupForm,
        groups.save_group,
        groups.delete_group,
        _("Groups"),
        _("Add a group"),
    ),
    "teachers": Table(
        Teacher.objects.all(),
        TeacherForm,
        teachers.save_teacher,
        teachers.delete_teacher,
        _("Teachers"),
        _("Add a teacher"),
    ),
}


@staff_required
def row_list(request: HttpRequest, term_id: int, section: str) -> HttpResponse:
    term, table = find_term(request, term_id), TABLES[section]
    page = page_of(request, table.rows.filter(term=term))
    analysis = analysis_of(term)
    return term_page(
        request, term, section, f"load/{section}.html", table=table, page=page, analysis=analysis
    )


@registrar_required
def edit_row(request: HttpRequest, term_id: int, section: str, row_id: int | None = None) -> HttpResponse:
    term, table = find_term(request, term_id), TABLES[section]
    model = table.rows.model
    row = model(term=term) if row_id is None else get_object_or_404(model, term=term, pk=row_id)
    title = table.add_label if row_id is None else str(row)
    form = table.form(request.POST if request.method == "POST" else None, instance=row)
    if form.is_valid():
        with errors_shown_on(form):
            table.save(row, **form.cleaned_data)
            messages.success(request, _("Saved: %(name)s.") % {"name": row})
            return _back_to_table(request, section, term_id)
    template = "load/dialog.html" if request.headers.get("HX-Request") else "load/edit.html"
    return term_page(request, term, section, template, form=form, title=title)


@registrar_required
@require_POST
def delete_row(request: HttpRequest, term_id: int, section: str, row_id: int) -> HttpResponse:
    table = TABLES[section]
    row = get_object_or_404(table.rows.model, term=term_id, pk=row_id)
    version = request.POST.get("version", "")
    try:
        table.delete(row, version=int(version) if version.isdecimal() and len(version) < 10 else None)
    except ValidationError as error:
        messages.error(request, " ".join(error.messages))
    else:
        messages.success(request, _("Deleted: %(name)s.") % {"name": row})
    return _back_to_table(request, section, term_id)


def _back_to_table(request: HttpRequest, section: str, term_id: int) -> HttpResponse:
    return HttpResponseClientRefresh() if request.headers.get("HX-Request") else redirect(section, term_id)
