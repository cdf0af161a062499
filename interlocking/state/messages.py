"""Words in transit, and on paper."""

from msgspec import Struct

from interlocking.terms import Form, Topic
from interlocking.text import Text

WAITING_FOR_A_GUARD = ""


class Message(Struct, frozen=True, omit_defaults=True):
    topic: Topic
    sender: str
    to: str
    text: Text
    ref: int  # the sequence number of the record that sent it
    since_ms: int
    train: str | None = None
    subject: str = ""  # a later message on the same topic, train and subject supersedes this one
    carrier: str | None = None  # the train that carries it while the telephone is down; None once delivered

    def supersedes(self, other: "Message") -> bool:
        mine = (self.topic, self.to, self.train, self.subject)
        return self.topic is not Topic.NOTE and mine == (other.topic, other.to, other.train, other.subject)


class Paper(Struct, frozen=True):
    form: Form
    issuer: str
    holder: str
    train: str
    text: Text
    since_ms: int
