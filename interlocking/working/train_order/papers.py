"""Forms and notices that a train must be handed before it leaves (SR 25, 27.4, 34, 41.7; TR 4, 7, 25)."""

from collections.abc import Iterator

from msgspec.structs import replace

from interlocking.core.events import BaseEvent
from interlocking.core.rules import effect, fact, rule
from interlocking.core.situation import OnTrack, Situation
from interlocking.core.verdict import MET, NOT_CONCERNED, Verdict, broken_by, met_if
from interlocking.core.wording import capital, form_name
from interlocking.state import Paper
from interlocking.state.messages import Paragraph
from interlocking.state.traffic import Condition
from interlocking.vocabulary.seats import guard_of, master_of
from interlocking.vocabulary.terms import Form, Topic
from interlocking.vocabulary.text import Text, joined
from interlocking.working.messages import formulas
from interlocking.working.messages.events import PaperHanded
from interlocking.working.messages.sending import can_reach
from interlocking.working.movement.commands import Permit, SignalWrongLine
from interlocking.working.signals.commands import Clear
from interlocking.working.train_order.commands import Inform
from interlocking.working.train_order.conversations import wire
from interlocking.working.train_order.events import PaperOwed

_SLOW = Text("Hastigheden er nedsat til {kmh} km/t på {track}", "Speed is limited to {kmh} km/h on {track}")
# SR 34.5, TR 7
_TOLD_OF = Text("Tog {train} underrettet om {what}", "Train {train} has been told: {what}")
_TOLD_THAT = Text("Tog {train} underrettet om, at det {what}", "Train {train} has been told: {what}")


def owe(
    s: Situation,
    form: Form,
    train: str,
    station: str,
    text: Text,
    subject: str = "",
    paragraphs: tuple[Paragraph, ...] = (),
) -> PaperOwed:
    return PaperOwed(
        Paper(
            form,
            master_of(station),
            guard_of(train),
            train,
            text,
            s.now_ms,
            station,
            subject,
            paragraphs=paragraphs,
        )
    )


def notice(s: Situation, form: Form, train: str, station: str, text: Text) -> Iterator[PaperOwed]:
    """Of a meeting there. Trains are not told of those on a remotely controlled stretch (SR A2 II)."""
    if not any(track.centre for track in s.network.tracks_at[station]):
        yield owe(s, form, train, station, text)


def speed_limit_text(s: OnTrack, kmh: int) -> Text:
    return formulas.about(_SLOW, s.track, kmh=str(kmh))


def owed(s: OnTrack, train: str) -> list[Paper]:
    """Whichever station they are owed at: the earlier a train is told, the better."""
    traffic = s.state.traffic
    its = [paper for paper in traffic.papers if paper.train == train and not paper.void]
    papers = [paper for paper in its if paper.owed_at]
    limit = traffic.limits.get(s.track.id)
    if limit and not any((paper.form, paper.subject) == (Form.LA, s.track.id) for paper in its):
        text = speed_limit_text(s, limit.kmh)
        papers.append(owe(s, Form.LA, train, s.track.posts[s.post].id, text, s.track.id).paper)
    return papers


@fact(
    "nothing-to-hand-over",
    on=Inform,
    da="Toget skal holde på din station og have en ordre eller underretning til gode.",
    en="The train must be waiting at your station, with an order or notice owed to it.",
)
def waiting_train_is_owed_a_paper(s: OnTrack, command: Inform) -> Verdict:
    return met_if(s.track_state.waiting(s.train) and s.here == s.post and bool(owed(s, command.train)))


@rule(
    "order-waits-for-crossing-train",
    "SR 27.3 d",
    on=Inform,
    da="Ordren om fri bane afleveres først, når det krydsende tog er ankommet.",
    en="The line-clear order is handed over only once the crossing train has come in.",
)
def crossing_train_has_come_in(s: OnTrack, command: Inform) -> Verdict:
    clear = s.state.traffic.line_clears.get(command.train)
    if clear is None or clear.condition is not Condition.CROSSING:
        return NOT_CONCERNED
    return met_if(clear.other not in s.trains_elsewhere.waits.get(command.train, ()))


@rule(
    "train-told-first",
    "SR 25, 27.4, 34.5, 34.9, 41.7, 42, 44.2, 47.3 c, TR 4, 7, 25, 28",
    on=(Clear, Permit, SignalWrongLine),
    da="Toget skal først have sine skriftlige ordrer og underretninger.",
    en="The train must first be handed its written orders and notices.",
)
def train_has_its_papers(s: OnTrack, command: object) -> Verdict:
    if s.state.traffic.quiet:
        return NOT_CONCERNED
    leaving = s.track_state.waiting(s.named_train) if s.named_train else s.post == 0
    train = (s.named_train or s.next_train) if leaving else None
    if train is None:
        return NOT_CONCERNED
    forms = [
        form_name(s.network, paper.form)
        for paper in owed(s, train.number)
        if paper.owed_at == s.track.posts[s.post].id
    ]
    return broken_by(capital(joined(forms, ", "))) if forms else MET


@effect(Inform)
def _inform(s: OnTrack, command: Inform) -> Iterator[BaseEvent]:
    for paper in owed(s, command.train):
        yield PaperHanded(replace(paper, issuer=s.actor.seat, since_ms=s.now_ms, owed_at=None))
        way = s.network.way(s.track.posts[s.here].id, paper.owed_at or "")
        if way and can_reach(s, paper.issuer):
            yield from wire(s, way, paper.issuer, Topic.REPLY, _told(paper), paper.train)


def _told(paper: Paper) -> Text:
    danish, english = (words[0].lower() + words[1:] for words in (paper.text.da, paper.text.en))
    formula = _TOLD_THAT if danish.startswith("toget skal") else _TOLD_OF
    return formula.fill(train=paper.train, what=Text(danish.removeprefix("toget "), english))
