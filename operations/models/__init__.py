from operations.models.job import Job, JobPart
from operations.models.membership import JoinLink, Membership, Role
from operations.models.railway import HeldSeat, Railway, Snapshot, Uptime
from operations.models.training import Attempt, OwnExercise
from operations.models.user import User

__all__ = [
    "Attempt",
    "HeldSeat",
    "Job",
    "JobPart",
    "JoinLink",
    "Membership",
    "OwnExercise",
    "Railway",
    "Role",
    "Snapshot",
    "Uptime",
    "User",
]
