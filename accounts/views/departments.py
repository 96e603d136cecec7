from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from accounts.access import needs
from accounts.forms import DepartmentForm
from accounts.models import Department
from accounts.policy import Right
from accounts.services.people import delete_department


@needs(Right.MANAGE_PEOPLE)
def list_departments(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    """The list, under a form that adds a department or renames the chosen one."""
    chosen = None if pk is None else get_object_or_404(Department, pk=pk)
    form = DepartmentForm(request.POST or None, instance=chosen)
    if form.is_valid():
        messages.success(request, _("%(name)s is saved.") % {"name": form.save()})
        return redirect("accounts:departments")
    form.fields["name"].widget.attrs["autofocus"] = chosen is not None
    departments = Department.objects.prefetch_related("heads")
    return render(request, "accounts/departments.html", {"form": form, "departments": departments})


@needs(Right.MANAGE_PEOPLE)
@require_POST
def remove_department(request: HttpRequest, pk: int) -> HttpResponse:
    department = get_object_or_404(Department, pk=pk)
    try:
        delete_department(department)
    except ValidationError as refusal:
        messages.error(request, " ".join(refusal.messages))
    else:
        messages.success(request, _("%(name)s is deleted.") % {"name": department})
    return redirect("accounts:departments")
