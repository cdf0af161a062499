from collections.abc import Iterator
from contextlib import contextmanager

from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.utils.translation import gettext as _


@contextmanager
def claiming() -> Iterator[None]:
    """A transaction that may take a user name. The database decides whether it is free, so races lose."""
    try:
        with transaction.atomic():
            yield
    except IntegrityError:
        raise ValidationError({"username": _("That user name is taken. Choose another.")}) from None
