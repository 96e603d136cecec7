"""Upload a file into a term."""

from django.http import HttpRequest, HttpResponse

from accounts.access import registrar_required
from scheduling.forms.uploads import UploadForm
from scheduling.services.imports import import_file
from scheduling.views.common import errors_shown_on, find_term, term_page


@registrar_required
def upload(request: HttpRequest, term_id: int) -> HttpResponse:
    term = find_term(request, term_id)
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    if form.is_valid():
        with errors_shown_on(form):
            file = form.cleaned_data["file"]
            imported = import_file(term, file.name, file.read())
            return term_page(request, term, "upload", "uploads/done.html", imported=imported, name=file.name)
    return term_page(request, term, "upload", "uploads/form.html", form=form)
