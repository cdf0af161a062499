import secrets
from typing import Any, ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.db import models

from interlocking.vocabulary.seats import Person

_LONGEST_ID_STEP = 10_000_000


class UserManager(BaseUserManager["User"]):
    def create_user(self, username: str, password: str | None = None, **fields: Any) -> "User":
        """With no password the account cannot be signed in to."""
        fields.setdefault("name", username)
        user = self.model(username=self.model.normalize_username(username), **fields)
        user.set_password(password)
        user.save(using=self._db)
        return user

    def create_guest(self, name: str) -> "User":
        return self.create_user(f"guest-{secrets.token_hex(8)}", name=name, is_guest=True)


class User(AbstractBaseUser):
    username = models.CharField(max_length=150, unique=True, validators=[UnicodeUsernameValidator()])
    name = models.CharField(max_length=60)  # as it is written in the journals
    is_administrator = models.BooleanField(default=False)
    is_guest = models.BooleanField(default=False)  # came by a join link, and has no password
    is_active = models.BooleanField(default=True)
    created_at = models.DateTimeField(auto_now_add=True)

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = "username"
    REQUIRED_FIELDS: ClassVar[list[str]] = ["name"]

    def __str__(self) -> str:
        return self.name

    def save(self, **options: Any) -> None:
        """Ids rise by random steps, so that no two servers give out the same ones.

        A railway's chain has its people's ids, so they must keep them when it moves to another server.
        """
        if self.pk is None:
            highest = User.objects.aggregate(highest=models.Max("pk"))["highest"] or 0
            self.pk = highest + 1 + secrets.randbelow(_LONGEST_ID_STEP)
            options["force_insert"] = True
        super().save(**options)

    @classmethod
    def normalize_username(cls, username: str) -> str:
        """Lower case, because tablets capitalise what is typed."""
        return super().normalize_username(username).lower()

    @property
    def person(self) -> Person:
        return Person(str(self.pk), self.name)
