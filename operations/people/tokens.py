"""API tokens. Each is for one railway, and either for one seat or for reading."""

import hashlib
import secrets

from django.db import transaction

from interlocking.layout import Network
from interlocking.vocabulary.seats import CONTROLLER, INSTRUCTOR, LINEMAN
from operations.models import ApiToken, Railway, Role, User
from operations.people import members, revocation
from operations.rights import access
from operations.rights.credentials import Credential

_LEAST_FIRST = (Role.SIGNALLER, Role.STATION_MASTER, Role.INSTRUCTOR)


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def _role_for(seat: str) -> Role | None:
    return next((role for role in _LEAST_FIRST if access.may_act_from([role], seat)), None)


def seats_for_tokens(network: Network) -> list[str]:
    return [seat for seat in (*network.seats, CONTROLLER, LINEMAN, INSTRUCTOR) if _role_for(seat)]


@transaction.atomic
def issue(railway: Railway, name: str, seat: str, created_by: User | None) -> str:
    """Returns the token, which cannot be had again."""
    secret = f"blokpost_{secrets.token_urlsafe(30)}"
    user = User.objects.create_guest(name)
    members.add(railway, user, [(_role_for(seat) if seat else None) or Role.SUPERVISOR])
    ApiToken.objects.create(
        railway=railway, user=user, seat=seat, digest=_digest(secret), created_by=created_by
    )
    return secret


@transaction.atomic
def revoke(token: ApiToken) -> None:
    User.objects.filter(pk=token.user_id).update(is_active=False)
    token.user.memberships.all().delete()
    revocation.rights_changed([token.user_id])


def presented(authorization: str) -> tuple[int, Credential] | None:
    """The railway and the credential of an `Authorization` header."""
    scheme, _, secret = authorization.strip().partition(" ")
    good = ApiToken.objects.filter(digest=_digest(secret.strip()), user__is_active=True)
    token = good.select_related("user").first() if scheme.lower() == "bearer" else None
    return (
        (token.railway_id, Credential(token.user_id, "", token.user.password, token.seat)) if token else None
    )
