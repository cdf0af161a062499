"""Words in transit, and on paper."""

from msgspec import Struct

from interlocking.vocabulary.terms import Form, Topic
from interlocking.vocabulary.text import Text

WAITING_FOR_A_GUARD = ""
# Subjects.
CONVERSATION, ANNOUNCEMENT, WORK_VEHICLE = "talk", "announcement", "work-vehicle"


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

    receipt: Text | None = None  # where its wording is prescribed
    unread: bool = False  # a refusal, until its receiver has taken note of it

    @property
    def awaits_receipt(self) -> bool:
        return self.carrier is None and self.topic is not Topic.QUESTION

    def is_conversation_of(self, train: str) -> bool:
        return self.train == train and (self.topic is Topic.QUESTION or self.subject == CONVERSATION)

    def supersedes(self, other: "Message") -> bool:
        mine = (self.topic, self.to, self.train, self.subject)
        return self.topic is not Topic.NOTE and mine == (other.topic, other.to, other.train, other.subject)


class Call(Struct, frozen=True):
    """A row of a train's timings."""

    station: str  # its name
    arrival_ms: int | None
    departure_ms: int | None


class Paragraph(Struct, frozen=True, omit_defaults=True):
    """A sentence on a form, and the rows that go under it."""

    words: Text
    figures: tuple[tuple[Text, Text], ...] = ()  # each a name and its value
    calls: tuple[Call, ...] = ()


class Paper(Struct, frozen=True, omit_defaults=True):
    form: Form
    issuer: str
    holder: str
    train: str
    text: Text
    since_ms: int
    owed_at: str | None = None  # the last station that can hand it over; None once one has
    subject: str = ""
    void: bool = False
    paragraphs: tuple[Paragraph, ...] = ()  # `text` as it is laid out, where it is more than a formula
