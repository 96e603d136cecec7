"""Upload a file into a term, look at what it would change, and import it."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe
from django_htmx.http import HttpResponseClientRedirect

from accounts.access import needs, user_of
from accounts.policy import Right
from scheduling.api.conventions.files import attachment
from scheduling.forms.files.choices import ChoicesForm
from scheduling.forms.files.uploads import UploadForm
from scheduling.models import SavedMapping, Upload
from scheduling.services.files.mappings import headings_of
from scheduling.services.files.uploads import (
    choices_of,
    export_upload_mapping,
    import_upload,
    keep_upload,
    save_choices,
    use_mapping,
)
from scheduling.services.load.analysis import analysis_of
from scheduling.services.load.lessons import count_vacancies
from scheduling.services.terms.progress import progress_of
from scheduling.views.common import errors_shown_on, find_term, refusals_as_messages, term_page
from scheduling.views.files.preview import preview_of

RECENT_UPLOADS = 8


@needs(Right.EDIT_LOAD)
def upload(request: HttpRequest, term_id: int) -> HttpResponse:
    term = find_term(request, term_id)
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    if form.is_valid():
        with errors_shown_on(form):
            return redirect(keep_upload(term, user_of(request), *form.content()))
    recent = term.uploads.defer("data").select_related("user")[:RECENT_UPLOADS]
    mappings = [(each, " · ".join(headings_of(each))) for each in SavedMapping.objects.all()]
    return term_page(
        request, term, "upload", "uploads/form.html", form=form, recent=recent, mappings=mappings
    )


@needs(Right.EDIT_LOAD)
def preview(request: HttpRequest, term_id: int, upload_id: int) -> HttpResponse:
    """Once the file is imported, its address shows the report."""
    term = find_term(request, term_id)
    file = term.uploads.filter(pk=upload_id).first()
    if file is None:
        messages.error(request, _("That file is no longer waiting. Upload it again."))
        return _go_to(request, reverse("upload", args=[term_id]))
    if request.method == "POST":
        if file.report is None:
            _answer(request, file)
        if file.report is not None or "HX-Request" not in request.headers:
            return _go_to(request, request.get_full_path())
    if file.report is not None:
        return _report(request, file)
    line = request.GET.get("line", "")[:9]
    first = int(line) if line.isdecimal() else 0
    shown = preview_of(file, in_full="all" in request.GET, sheet=request.GET.get("sheet"), line=first)
    if request.POST.get("do", "").startswith("add_step") and (steps := shown.get("sheet", {}).get("steps")):
        steps[-1]["options"][0][0].field.widget.attrs["autofocus"] = True
    return term_page(request, term, "upload", "uploads/preview.html", **shown)


@needs(Right.EDIT_LOAD)
@require_safe
def mapping_file(request: HttpRequest, term_id: int, upload_id: int) -> HttpResponse:
    file = get_object_or_404(find_term(request, term_id).uploads, pk=upload_id, report__isnull=True)
    if not (export := export_upload_mapping(file)):
        raise Http404
    return attachment(export)


def _report(request: HttpRequest, file: Upload) -> HttpResponse:
    term = file.term
    return term_page(
        request,
        term,
        "upload",
        "uploads/done.html",
        upload=file,
        change=file.change,
        draft=term.timetables.filter(pk=(file.report or {}).get("timetable") or 0).first(),
        analysis=analysis_of(term),
        vacancies=count_vacancies(term),
        progress=progress_of(term),
    )


def _answer(request: HttpRequest, file: Upload) -> None:
    """Keep the choices that were changed. The Import button also sends the seal of its preview."""
    form = ChoicesForm.answered(request.POST)
    if not form.is_valid():
        for field in form:
            for error in field.errors:
                messages.error(request, f"{field.label}: {error}")
        return
    with refusals_as_messages(request):
        if (other := form.other_mapping()) is not None:
            use_mapping(file, SavedMapping.objects.filter(pk=other).first())
            return
        save_choices(file, form.applied_to(choices_of(file)))
        if "seal" in request.POST:
            import_upload(file, seal=request.POST["seal"])


def _go_to(request: HttpRequest, address: str) -> HttpResponse:
    return HttpResponseClientRedirect(address) if "HX-Request" in request.headers else redirect(address)
