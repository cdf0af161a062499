"""The commands of requests, orders and work by hand."""

from collections.abc import Iterable
from typing import Self

from interlocking.core.commands import GUARD, MASTER, SIGNALLER, Blanks, Menu, Prompt, TrackCommand
from interlocking.core.refusals import NO_PART, NO_PLAN
from interlocking.core.situation import OnTrack
from interlocking.core.wording import act_name
from interlocking.layout import Network
from interlocking.layout.apparatus import Role
from interlocking.state.reach import may_order
from interlocking.vocabulary.fields import Name, Words
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.terms import PLAN_ACTS, Act, Fitting, Part
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.traits import USED_IN_DISORDER
from interlocking.working.signals.commands import lacks


class HandPliers(TrackCommand, frozen=True, tag="hand-pliers"):
    """Pass sealing pliers on: signaller to guard, guard to arrival station, station to lineman."""

    given_by = SIGNALLER + GUARD + MASTER
    label = Text("Aflevér plombertangen", "Hand over the pliers")
    under = USED_IN_DISORDER
    menu = Menu.ROUTINE
    track: Name


def _has_staff(s: OnTrack) -> bool:
    return not (s.track.automatic and s.role is Role.BLOCK)


def _acts_at(s: OnTrack, index: int) -> list[tuple[Act, Part | None]]:
    post, parts = s.track.posts[index], s.track_state.apparatus[index].parts
    fields = [part for part in parts if part not in (Part.LOCK, Part.APPROACH, Part.SECTION)]
    acts: list[tuple[Act, Part | None]] = [(Act.UNBLOCK_BY_HAND, field) for field in fields]
    acts += [(Act.BLOCK_BY_HAND, field) for field in fields if post.is_station or post.block_by_hand]
    acts += [(Act.RELEASE_LOCK, None)] if Part.LOCK in parts else []
    acts += [
        (Act.DUMMY_SIGNAL, None),
        (Act.RESUME if s.track_state.post_states[index].held else Act.HOLD, None),
    ]
    acts += [] if post.is_station else [(Act.BLOCK, None), (Act.NO_BLOCK, None), (Act.RESUME, None)]
    acts += [(act, None) for act in PLAN_ACTS if post.plan]
    acts += [(Act.OVERTAKING_BUTTON, None)] if post.through_block else []
    return acts


class Order(TrackCommand, frozen=True, tag="order"):
    given_by = MASTER
    label = Text("Ordre til {post}: {act}", "Order {post}: {act}")
    menu = Menu.LAST
    shown_when_locked = True
    post: Name
    track: Name
    act: Act
    field: Part | None = None

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        """Those that are this station's to give."""
        for index, post in enumerate(s.track.posts):
            for act, part in _acts_at(s, index):
                if may_order(s.track_state, s.here, index, act, part):
                    yield cls(post.id, s.track.id, act, part)

    def applies(self, s: OnTrack) -> bool:
        return act_applies(s, self.act) and _has_staff(s)

    def misfit(self, s: OnTrack) -> Refusal | None:
        return act_misfit(s, self.act, self.field)

    def needs_a_person(self) -> bool:
        """Unless it touches no seal and no lock."""
        return self.act not in (Act.HOLD, Act.RESUME, Act.BLOCK, Act.NO_BLOCK)

    def blanks(self, network: Network, seat: str) -> Blanks:
        return super().blanks(network, seat) | {"act": act_name(self.act, self.field)}


class Decline(TrackCommand, frozen=True, tag="decline"):
    given_by = MASTER
    label = Text("Afslå", "Decline")
    prompt = Prompt(
        "reason", Text("Grund, hvis du vil give en", "Reason, if you wish to give one"), optional=True
    )
    menu = Menu.APART
    post: Name
    track: Name
    reason: Words | None = None

    def applies(self, s: OnTrack) -> bool:
        return _has_staff(s)


def act_applies(s: OnTrack, act: Act) -> bool:
    if act is Act.OVERTAKING_BUTTON:
        return Fitting.THROUGH_BLOCK in s.apparatus.fittings
    return s.system in USED_IN_DISORDER or act not in (
        Act.BLOCK,
        Act.NO_BLOCK,
        Act.DUMMY_SIGNAL,
        Act.BLOCK_BY_HAND,
    )


def act_misfit(s: OnTrack, act: Act, field: Part | None) -> Refusal | None:
    if act in (Act.UNBLOCK_BY_HAND, Act.BLOCK_BY_HAND):
        return lacks(s, field)
    if act in PLAN_ACTS and not s.track.posts[s.post].plan:
        return NO_PLAN
    return NO_PART if field or (act is Act.RELEASE_LOCK and Part.LOCK not in s.apparatus.parts) else None


class Request(TrackCommand, frozen=True, tag="request"):
    given_by = SIGNALLER
    label = Text("Bed om {act}", "Ask for {act}")
    track: Name
    act: Act
    field: Part | None = None

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        if s.post_state.held:
            yield cls(s.track.id, Act.RESUME)
        if Fitting.THROUGH_BLOCK in s.apparatus.fittings and s.apparatus.tripped:
            yield cls(s.track.id, Act.OVERTAKING_BUTTON)

    def applies(self, s: OnTrack) -> bool:
        return act_applies(s, self.act)

    def misfit(self, s: OnTrack) -> Refusal | None:
        return act_misfit(s, self.act, self.field)

    def blanks(self, network: Network, seat: str) -> Blanks:
        return super().blanks(network, seat) | {"act": act_name(self.act, self.field)}
