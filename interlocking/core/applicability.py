"""Which commands, orders and faults mean anything on a section, as it is worked and fitted."""

from interlocking import commands as cmd
from interlocking.commands.formation import TrainDefect
from interlocking.core.situation import NOWHERE, OnTrack
from interlocking.layout.apparatus import Role
from interlocking.vocabulary.terms import (
    AUTOMATIC,
    BY_HAND,
    DOUBLE_BLOCK,
    LINE_BLOCK,
    SHUNTING,
    SINGLE_BLOCK,
    WITH_FIELDS,
    WITH_SIGNALS,
    Act,
    FaultKind,
    Fitting,
    System,
    TrainKind,
)

_MISHAPS = (
    cmd.BreakDown,
    cmd.CatchFire,
    TrainDefect,
    cmd.RunAway,
    cmd.LoseTail,
    cmd.Divide,
    cmd.LeaveWagons,
    cmd.Stall,
)
_BY_HAND = (cmd.BreakSeal, cmd.UnblockByHand, cmd.BlockByHand, cmd.ReleaseLock)
# The systems under which a command or an order means anything, where that is not all of them.
_SYSTEMS: dict[object, tuple[System, ...]] = {
    **dict.fromkeys(
        (cmd.AskToLead, cmd.ReportOneTrain, cmd.Reseal, cmd.WriteD12, cmd.HandPliers), DOUBLE_BLOCK
    ),
    **dict.fromkeys(
        (Act.BLOCK, Act.NO_BLOCK, Act.DUMMY_SIGNAL, Act.BLOCK_BY_HAND, cmd.DrawForward), DOUBLE_BLOCK
    ),
    **dict.fromkeys((cmd.IntroduceStationDistance, cmd.LiftStationDistance), LINE_BLOCK + AUTOMATIC),
    cmd.ReportInOrder: LINE_BLOCK,
    **dict.fromkeys((cmd.Block, *_BY_HAND), WITH_FIELDS),
    **dict.fromkeys(
        (cmd.Clear, cmd.Restore, cmd.Offer, cmd.Accept, cmd.Reject, cmd.Permit, *_MISHAPS), WITH_SIGNALS
    ),
    **dict.fromkeys((FaultKind.SIGNAL_DEAD, FaultKind.IMPASSABLE), WITH_SIGNALS),
    **dict.fromkeys((FaultKind.CANNOT_BLOCK, FaultKind.PHONE_DOWN, FaultKind.SEAL_BROKEN), LINE_BLOCK),
    FaultKind.BLOCKED_EARLY: DOUBLE_BLOCK,
    cmd.Give: SINGLE_BLOCK,
    cmd.CloseTrack: WITH_SIGNALS,
    **dict.fromkeys(
        (cmd.Dispatch, cmd.CutTelegraph, cmd.NoRoute, cmd.CallGuard, cmd.WriteS101, cmd.ShuntPast), BY_HAND
    ),
    **dict.fromkeys((FaultKind.SIGNAL_WONT_DROP, FaultKind.LAMP_OUT, FaultKind.DISTANT_OUT), BY_HAND),
    **dict.fromkeys((cmd.Repair, cmd.AskStationDistance), BY_HAND + SHUNTING),
    **dict.fromkeys((FaultKind.CIRCUIT_FAILED, cmd.RepairSignals), AUTOMATIC),
    **dict.fromkeys((cmd.SwitchDrawForward, cmd.IssueS101), (System.AUTOMATIC_BLOCK,)),
}
_NEED_TWO_TRACKS = (cmd.BeginSingleLine, cmd.EndSingleLine, cmd.Divert, cmd.IssueStaff, cmd.SendStaff)
_NEED_A_BRIDGE = (cmd.AskForBridge, cmd.FreeBridge, cmd.SwingBridge, cmd.LockBridge, cmd.Ship)


def applies(s: OnTrack, command: cmd.BaseCommand) -> bool:
    act = getattr(command, "act", None)
    if any(
        s.system not in _SYSTEMS.get(key, System)
        for key in (type(command), act, getattr(command, "kind", None))
    ):
        return False
    if isinstance(command, cmd.PressOvertakingButton) or act is Act.OVERTAKING_BUTTON:
        return Fitting.THROUGH_BLOCK in s.track.apparatus[s.post].fittings
    if isinstance(command, cmd.SignalWrongLine):
        return s.track.wrong_line
    if isinstance(command, cmd.SwitchDrawForward):
        return not s.track.single and s.role is not Role.ENTRY
    if isinstance(command, cmd.Order | cmd.Decline) and s.track.automatic:
        return s.role is not Role.BLOCK  # there is nobody to give an order to
    if isinstance(command, cmd.ReleaseCover):
        return s.post == s.track.last and Fitting.COVER in s.track.apparatus[-2].fittings
    if isinstance(command, cmd.Give):
        return s.post == s.track.last
    if isinstance(command, cmd.Place) and command.kind is not TrainKind.ORDINARY:
        return s.system in WITH_SIGNALS
    if isinstance(command, _NEED_A_BRIDGE):
        post = s.track.locking_post
        return post is not None and (s.here == NOWHERE or s.track.posts[s.here].id == post.under)
    return not (isinstance(command, _NEED_TWO_TRACKS) and s.track.single)
