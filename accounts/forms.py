from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm, PasswordChangeForm, SetPasswordForm
from django.db.models import Model, QuerySet
from django.utils.translation import gettext_lazy as _

from accounts.models import ApiToken, Department, Role, User
from accounts.policy import Right, may
from accounts.spelling import folded

PASSWORD_ADVICE = _("At least 8 characters. Not a common password, only digits, or like your name.")


class SignInForm(AuthenticationForm):
    error_messages = {
        **AuthenticationForm.error_messages,
        "invalid_login": _("The username or the password is wrong."),
    }


def password_form(user: User, data: Any, *, ask_current: bool) -> "SetPasswordForm[User]":
    form = (PasswordChangeForm if ask_current else SetPasswordForm)(user, data)
    form.fields["new_password1"].help_text = PASSWORD_ADVICE
    form.fields["new_password2"].help_text = ""
    return form


class ResetForm(forms.Form):
    email = forms.EmailField(
        label=_("E-mail address"), widget=forms.EmailInput({"autocomplete": "email", "autofocus": True})
    )


class PersonForm(forms.ModelForm[User]):
    class Meta:
        model = User
        fields = ["username", "name", "email", "role", "departments", "is_active"]
        widgets = {"role": forms.RadioSelect, "departments": forms.CheckboxSelectMultiple}
        help_texts = {
            "email": _("Optional. Lets them reset a forgotten password."),
            "role": _(
                "A registrar can do everything. A department head sees drafts and reviews them. "
                "A reader sees only published timetables."
            ),
            "departments": _("The departments that this person heads."),
            "is_active": _("Turning this off also stops their API tokens. Their past changes are kept."),
        }

    def clean_username(self) -> str:
        return _unique_in_any_case(
            self.instance, "username", User.normalize_username(self.cleaned_data["username"])
        )

    def clean_departments(self) -> QuerySet[Department]:
        departments: QuerySet[Department] = self.cleaned_data["departments"]
        # Barring someone must never wait for this.
        is_head = may(User(role=self.cleaned_data.get("role", Role.READER)), Right.ANSWER_REVIEWS)
        if is_head and self["is_active"].data and not departments:
            raise forms.ValidationError(
                _("A head needs at least one department. If theirs is not here, add it under Departments.")
            )
        return departments


class DepartmentForm(forms.ModelForm[Department]):
    class Meta:
        model = Department
        fields = ["name"]

    def clean_name(self) -> str:
        return _unique_in_any_case(self.instance, "name", " ".join(self.cleaned_data["name"].split()))


class TokenForm(forms.ModelForm[ApiToken]):
    """A registrar may issue a token for anyone, such as a reader made for another system."""

    class Meta:
        model = ApiToken
        fields = ["name", "user"]

    def __init__(self, issuer: User, data: Any) -> None:
        super().__init__(data, initial={"user": issuer.pk})
        if may(issuer, Right.MANAGE_PEOPLE):
            people = User.objects.filter(is_active=True)
            self.fields["user"] = forms.ModelChoiceField(people, label=_("Acts as"), empty_label=None)
        else:
            del self.fields["user"]
            self.instance.user = issuer


def _unique_in_any_case(instance: Model, field: str, value: str) -> str:
    if instance.pk and value == getattr(instance, field):
        return value  # Setka 1.0.0 could store two that differ in case alone, and each must stay editable.
    others = type(instance)._default_manager.exclude(pk=instance.pk).values_list(field, flat=True)
    if folded(value) in map(folded, others):
        raise forms.ValidationError(_("“%(name)s” is already taken."), params={"name": value})
    return value
