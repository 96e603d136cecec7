from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm, PasswordChangeForm, SetPasswordForm
from django.db.models import Model
from django.utils.translation import gettext_lazy as _

from accounts.models import ApiToken, Department, User
from accounts.policy import Right, may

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
        return _unique_in_any_case(self.instance, "username", self.cleaned_data["username"])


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
    # Compared here, because SQLite folds the case of Latin letters only.
    others = type(instance)._default_manager.exclude(pk=instance.pk).values_list(field, flat=True)
    if value.casefold() in {other.casefold() for other in others}:
        raise forms.ValidationError(_("“%(name)s” is already taken."), params={"name": value})
    return value
