"""The facts that a railway's log is made of."""

from functools import reduce
from operator import or_
from typing import TYPE_CHECKING

from interlocking.core import events as core_events
from interlocking.core.events import (
    BaseEvent,
    DistanceIntroduced,
    HazardArose,
    Moment,
    PostEvent,
    RailwayEvent,
    RuleBroken,
    StationEvent,
    TrackEvent,
    TrainEvent,
)
from interlocking.core.feature import events_in, plugged_in
from interlocking.equipment.bridge.events import BridgeChanged
from interlocking.equipment.formation.events import TrainAttended, TrainRestarted
from interlocking.equipment.live.events import (
    BadMessageHeard,
    ClockMoved,
    LinkChanged,
    PointsRead,
    SensorRead,
    SensorsForgotten,
    StayBegan,
    StayEnded,
    TimeSourceChanged,
    WentLive,
)
from interlocking.equipment.remote_control.events import ControlMoved, RemoteControlChanged
from interlocking.equipment.stations.events import (
    AdvanceLeverMoved,
    BatterySwitched,
    ConsentGiven,
    ContactTested,
    DamageReported,
    ElementClamped,
    ElementDamaged,
    ElementLocked,
    ElementPutRight,
    ElementSettled,
    ElementThrown,
    PlatformChanged,
    PlatformKeyTurned,
    PointsCleared,
    PointsEntered,
    RouteLeverMoved,
    RouteLockReleased,
    RouteOrdered,
    RouteRecalled,
    RouteReturned,
    RouteSignalled,
    SignalFreed,
    SignallingChanged,
    SignalReleased,
    SignalReturned,
    StaffingChanged,
    StationBellAttended,
    StationBellRung,
    StationFaultArose,
    StationLinemanCalled,
    StationRepaired,
    StationSealBroken,
    WorkAnswered,
    WorkProposed,
)
from interlocking.systems.automatic_block.events import (
    DistanceCalledFor,
    DrawForwardSwitched,
    LeaveForAllSignals,
    SignalPassed,
    SignalsRepaired,
    WrongLineSignalled,
)
from interlocking.systems.single_track_block.events import SectionGiven
from interlocking.working.closures.events import ClosureChanged, SpeedLimited, WarningChanged
from interlocking.working.disorder.events import (
    FaultArose,
    LinemanCalled,
    LinemanWaiting,
    Mended,
    Repaired,
    ReportedInOrder,
)
from interlocking.working.duty.events import ClockSet, DutyChanged, ModeSet, ReliefAsked, SilenceNoted
from interlocking.working.irregular_trains.events import KnownComplete
from interlocking.working.messages.events import (
    Alerted,
    BlockingOrdered,
    FormCarriedOut,
    FormWritten,
    MessageAcknowledged,
    MessageMoved,
    MessageSent,
    OrderGiven,
    OrderUsed,
    PaperHanded,
    QuestionClosed,
    RefusalNoted,
    Reminded,
    RequestClosed,
    Requested,
    Resumed,
)
from interlocking.working.movement.events import (
    BlockingOwed,
    BreakdownChanged,
    DriverWarned,
    ExtraChanged,
    GuardAboard,
    GuardCalled,
    IncidentChanged,
    MakeUpChanged,
    ReportAwaited,
    ReportedBack,
    RouteLacking,
    RunEnded,
    SidingKeyMoved,
    TailLost,
    TrackUseChanged,
    TrainChecked,
    TrainDue,
    TrainHalted,
    TrainLeft,
    TrainPassed,
    TrainPlaced,
    TrainRetimed,
    TrainReturned,
    TrainSent,
    TrainStalled,
    TrainStopped,
    TrainTurnedBack,
    TrainWentBack,
    WagonsCoupled,
    WagonsDetached,
)
from interlocking.working.no_connection.events import ConnectionChanged, StationsBackInTouch, TrainStaffMoved
from interlocking.working.offers.events import OfferChanged
from interlocking.working.signals.events import (
    Alarmed,
    BellAttended,
    BellRung,
    Blocked,
    ButtonLetGo,
    CurrentMissed,
    FieldUnblocked,
    FittingTripped,
    LeaveChanged,
    LeverRestored,
    LeverReversed,
    LockEngaged,
    LockReleased,
    PliersHanded,
    Queried,
    Resealed,
    SealBroken,
    SignalDropped,
    SignalHeld,
    TroubleReported,
    TroubleSeen,
)
from interlocking.working.station_distance.events import DistanceLifted, LeadingChanged, SingleLineChanged
from interlocking.working.timeouts.events import FellOverdue, TimeNoted
from interlocking.working.train_order.events import (
    DelayReported,
    LineClearChanged,
    MeetingMoved,
    PaperOwed,
    TalkChanged,
    TimetableSuspended,
    TrainCancelled,
)

if TYPE_CHECKING:
    Event = BaseEvent
else:
    Event = reduce(or_, (*events_in(core_events), *(event for each in plugged_in() for event in each.events)))


FormationEvent = MakeUpChanged | IncidentChanged | TrainAttended | TrainRestarted
LiveEvent = (
    WentLive
    | SensorRead
    | PointsRead
    | LinkChanged
    | SensorsForgotten
    | BadMessageHeard
    | TimeSourceChanged
    | ClockMoved
)
StayEvent = StayBegan | StayEnded
