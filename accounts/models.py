"""Who may use Setka, in which role, and the secrets that stand in for a password."""

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.db import models
from django.utils.translation import gettext_lazy as _


class Role(models.TextChoices):
    REGISTRAR = "registrar", _("Registrar")
    HEAD = "head", _("Department head")
    READER = "reader", _("Reader")


class Department(models.Model):
    name = models.CharField(_("name"), max_length=200, unique=True)

    class Meta:
        ordering = ["name"]
        verbose_name = _("department")
        verbose_name_plural = _("departments")

    def __str__(self) -> str:
        return self.name


class User(AbstractBaseUser):
    """`accounts.policy` gives each role its rights. Django's groups and permissions are not used."""

    username = models.CharField(
        _("username"), max_length=150, unique=True, validators=[UnicodeUsernameValidator()]
    )
    name = models.CharField(_("full name"), max_length=200, blank=True)
    email = models.EmailField(_("e-mail address"), blank=True)
    role = models.CharField(_("role"), max_length=20, choices=Role, default=Role.READER)
    departments = models.ManyToManyField(
        Department, verbose_name=_("departments"), related_name="heads", blank=True
    )
    is_active = models.BooleanField(_("may sign in"), default=True)
    created_at = models.DateTimeField(auto_now_add=True)

    objects = BaseUserManager["User"]()

    USERNAME_FIELD = "username"
    EMAIL_FIELD = "email"

    class Meta:
        ordering = ["username"]
        verbose_name = _("person")
        verbose_name_plural = _("people")

    def __str__(self) -> str:
        return self.name or self.username


class ApiToken(models.Model):
    """A token is shown once. Only its digest is kept, and its first characters to tell it from others."""

    user = models.ForeignKey(User, on_delete=models.CASCADE, related_name="tokens", verbose_name=_("acts as"))
    name = models.CharField(_("what it is for"), max_length=100)
    prefix = models.CharField(max_length=16, editable=False)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)
    last_used_at = models.DateTimeField(null=True, editable=False)
    revoked_at = models.DateTimeField(null=True, editable=False)

    class Meta:
        ordering = ["-created_at"]

    def __str__(self) -> str:
        return self.name


class SignInLink(models.Model):
    """Signs its user in once. Only the digest of its key is kept, and using it deletes it."""

    user = models.ForeignKey(User, on_delete=models.CASCADE, related_name="sign_in_links")
    digest = models.CharField(max_length=64, unique=True, editable=False)
    expires_at = models.DateTimeField()
    # Mail scanners and chat previews open links, so one that is sent to someone waits for a button press.
    needs_confirming = models.BooleanField(default=True)
    is_emailed = models.BooleanField(default=False)
    # A link that a newer one has ended stays until it expires, so that the mails to one inbox can be counted.
    is_replaced = models.BooleanField(default=False)

    def __str__(self) -> str:
        return str(self.user)
