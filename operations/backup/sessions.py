"""Sessions in a backup. A guest has nothing but theirs, and it must outlive a change of secret key."""

from collections.abc import Iterator
from typing import Any

from django.contrib.auth import HASH_SESSION_KEY, SESSION_KEY
from django.contrib.sessions.backends.db import SessionStore
from django.contrib.sessions.models import Session
from django.core import signing
from django.utils import timezone

from operations.models import User


def signed_in() -> Iterator[dict[str, Any]]:
    for session in Session.objects.filter(expire_date__gt=timezone.now()).order_by("pk").iterator():
        try:
            data = signing.loads(session.session_data, salt=SessionStore().key_salt)
        except signing.BadSignature:  # of an earlier secret key
            continue
        user = User.objects.filter(pk=data.get(SESSION_KEY, 0)).first()
        if user and data.pop(HASH_SESSION_KEY, None) == user.get_session_auth_hash():
            yield {"key": session.pk, "user_id": user.pk, "expires_at": session.expire_date, "data": data}


def resume(columns: dict[str, Any]) -> None:
    user = User.objects.get(pk=columns["user_id"])
    data = {**columns["data"], SESSION_KEY: str(user.pk), HASH_SESSION_KEY: user.get_session_auth_hash()}
    Session.objects.create(
        session_key=columns["key"],
        session_data=SessionStore().encode(data),
        expire_date=columns["expires_at"],
    )
