"""Upload a file into a term, look at what it would change, and import it."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django_htmx.http import HttpResponseClientRedirect

from accounts.access import needs, user_of
from accounts.policy import Right
from scheduling.forms.files.choices import ChoicesForm
from scheduling.forms.files.uploads import UploadForm
from scheduling.models import Upload
from scheduling.services.files.uploads import choices_of, import_upload, keep_upload, save_choices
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
    return term_page(request, term, "upload", "uploads/form.html", form=form, recent=recent)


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
    shown = preview_of(file, in_full="all" in request.GET)
    return term_page(request, term, "upload", "uploads/preview.html", **shown)


def _report(request: HttpRequest, file: Upload) -> HttpResponse:
    term = file.term
    return term_page(
        request,
        term,
        "upload",
        "uploads/done.html",
        upload=file,
        change=file.change,
        draft=term.timetables.filter(pk=(file.report or {}).get("timetable")).first(),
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
        save_choices(file, form.applied_to(choices_of(file)))
        if "seal" in request.POST:
            import_upload(file, seal=request.POST["seal"])


def _go_to(request: HttpRequest, address: str) -> HttpResponse:
    return HttpResponseClientRedirect(address) if "HX-Request" in request.headers else redirect(address)
