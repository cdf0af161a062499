from operations.models.membership import JoinLink, Membership, Role
from operations.models.railway import HeldSeat, Railway, Snapshot, Uptime
from operations.models.user import User

__all__ = ["HeldSeat", "JoinLink", "Membership", "Railway", "Role", "Snapshot", "Uptime", "User"]
