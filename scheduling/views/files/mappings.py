"""Download, rename and delete the saved mappings that the Import page lists."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from accounts.access import needs
from accounts.policy import Right
from scheduling.api.conventions.files import attachment
from scheduling.formats.load_table.mapping.document import mapping_from_json
from scheduling.models import SavedMapping
from scheduling.services.files.mappings import delete_mapping, export_mapping, rename_mapping
from scheduling.views.common import find_term, refusals_as_messages


@needs(Right.EDIT_LOAD)
@require_safe
def download(request: HttpRequest, mapping_id: int) -> HttpResponse:
    saved = get_object_or_404(SavedMapping, pk=mapping_id)
    return attachment(export_mapping(saved.name, mapping_from_json(saved.content)))


@needs(Right.EDIT_LOAD)
@require_POST
def rename(request: HttpRequest, term_id: int, mapping_id: int) -> HttpResponse:
    term = find_term(request, term_id)
    with refusals_as_messages(request):
        rename_mapping(get_object_or_404(SavedMapping, pk=mapping_id), request.POST.get("name", ""))
        messages.success(request, _("The mapping is renamed."))
    return redirect("upload", term.pk)


@needs(Right.EDIT_LOAD)
@require_POST
def delete(request: HttpRequest, term_id: int, mapping_id: int) -> HttpResponse:
    term = find_term(request, term_id)
    delete_mapping(get_object_or_404(SavedMapping, pk=mapping_id))
    messages.success(request, _("The mapping is deleted."))
    return redirect("upload", term.pk)
