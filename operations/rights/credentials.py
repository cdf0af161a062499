"""Who is behind a socket. A socket outlives sign-outs and revocations, so this is asked again and again."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from django.contrib.auth import get_user
from django.contrib.sessions.backends.db import SessionStore
from django.contrib.sessions.models import Session
from django.db import connection
from django.http import HttpRequest
from django.utils import timezone

from interlocking.state import State
from interlocking.vocabulary.seats import INSTRUCTOR, LOBBY, Person
from journals import statements
from operations.models import Role, User


class Credential(NamedTuple):
    """Good while the session lasts, the account is active and its password has not changed."""

    user_id: int
    session_key: str
    password_hash: str
    # Of an API token, which has no session and lasts while its account is active. Empty if it only reads.
    token_seat: str | None = None

    @property
    def reads_everything(self) -> bool:
        return self.token_seat == ""

    def may_watch(self, state: State, seat: str) -> bool:
        """Roles are asked apart from this."""
        if self.reads_everything or seat == LOBBY:
            return True
        holder = state.holder(seat)
        in_the_seat = seat == INSTRUCTOR or (holder is not None and holder.id == str(self.user_id))
        return in_the_seat and self.token_seat in (None, seat)


class Caller(NamedTuple):
    person: Person
    roles: frozenset[Role]


def from_session(session_key: str) -> Credential | None:
    if not session_key.isalnum():
        return None
    request = HttpRequest()
    request.session = SessionStore(session_key)
    user = get_user(request)
    return Credential(user.pk, session_key, user.password) if isinstance(user, User) else None


def identify(credential: Credential, railway_id: int) -> Caller | None:
    """The person's name and roles at this moment, or None if they are no longer signed in."""
    return identify_each([(credential, railway_id)])[0]


def identify_each(asking: Sequence[tuple[Credential, int]]) -> list[Caller | None]:
    now = connection.ops.adapt_datetimefield_value(timezone.now())
    found = statements.rows_for_each(
        "SELECT account.id, account.name, membership.role FROM operations_user account"
        " LEFT JOIN operations_membership membership"
        " ON membership.user_id = account.id AND membership.railway_id = %s"
        " WHERE account.id = %s AND account.is_active AND account.password = %s"
        " AND (%s OR EXISTS (SELECT 1 FROM django_session WHERE session_key = %s AND expire_date > %s))",
        [
            (railway_id, user_id, password_hash, token_seat is not None, session_key, now)
            for (user_id, session_key, password_hash, token_seat), railway_id in asking
        ],
    )
    return [_caller(rows) if rows else None for rows in found]


def _caller(rows: list[statements.Row]) -> Caller:
    user_id, name, _ = rows[0]
    return Caller(Person(str(user_id), name), frozenset(Role(role) for _, _, role in rows if role))


def still_good(credentials: Collection[Credential]) -> set[Credential]:
    sessions = Session.objects.filter(pk__in={c.session_key for c in credentials})
    open_sessions = set(sessions.filter(expire_date__gt=timezone.now()).values_list("pk", flat=True))
    users = User.objects.filter(pk__in={c.user_id for c in credentials}, is_active=True)
    passwords = dict(users.values_list("pk", "password"))
    return {
        c
        for c in credentials
        if (c.token_seat is not None or c.session_key in open_sessions)
        and passwords.get(c.user_id) == c.password_hash
    }
