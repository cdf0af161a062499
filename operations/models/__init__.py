from operations.models.job import Job, JobPart
from operations.models.lines import SavedLine, Verification
from operations.models.membership import DisplayLink, JoinLink, Membership, Role
from operations.models.outside import ApiToken, Wiring
from operations.models.railway import Asker, HeldSeat, Railway, Snapshot, Uptime
from operations.models.tally import Tally
from operations.models.training import Attempt, OwnExercise
from operations.models.user import User

__all__ = [
    "ApiToken",
    "Asker",
    "Attempt",
    "DisplayLink",
    "HeldSeat",
    "Job",
    "JobPart",
    "JoinLink",
    "Membership",
    "OwnExercise",
    "Railway",
    "Role",
    "SavedLine",
    "Snapshot",
    "Tally",
    "Uptime",
    "User",
    "Verification",
    "Wiring",
]
