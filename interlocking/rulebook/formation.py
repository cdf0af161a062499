"""A train leaves only once it is examined, found in order, and reported on form S 8 (SR 16–24)."""

from interlocking.commands import Clear, Move, Permit
from interlocking.commands.formation import HandS8
from interlocking.formation import banking, composition, explosives, failures, protection, size, speed
from interlocking.formation.checks import Check, braking, checks_for
from interlocking.formation.trains import make_up_of
from interlocking.procedures.formation import consist
from interlocking.registry import EXIT, lock, rule
from interlocking.situation import OnTrack
from interlocking.text import Text, joined
from interlocking.traffic.make_ups import is_unready


def _passes(s: OnTrack, check: Check) -> bool | Text | None:
    c = consist(s)
    if check not in checks_for(c):
        return None
    found = [remark.words for remark in check(c) if remark.status == "fails"]
    return joined(found) if found else True


@rule(
    "train-examined",
    "SR 17.1.1, 17.2.2.2.2, 21",
    on=HandS8,
    da="Toget skal efterses og bremserne prøves, og igen når der er ændret ved det.",
    en="The train must be examined and its brakes tested, and again after it has been altered.",
)
def _(s: OnTrack, command: HandS8) -> bool:
    return consist(s).make_up.examined


@rule(
    "train-size",
    "SR 16",
    on=HandS8,
    da="Toget må ikke have flere aksler eller større belastning, end dets bremseart tillader.",
    en="The train may have no more axles and no greater load than its kind of brake allows.",
)
def _(s: OnTrack, command: HandS8) -> bool | Text | None:
    return _passes(s, size.check)


@rule(
    "brakes-after-a-failure",
    "SR 17.2",
    on=HandS8,
    da="Efter en fejl undervejs må toget kun køre videre med de bremser, der er foreskrevet for fejlen.",
    en="After a failure on the way, the train may go on only with the brakes prescribed for that failure.",
)
def _(s: OnTrack, command: HandS8) -> bool | Text | None:
    return _passes(s, failures.check)


@rule(
    "train-brakes",
    "SR 17.1",
    on=HandS8,
    da="Toget skal have bremser af rette art, rigtigt fordelt og nok til hastigheden og faldet.",
    en="The train's brakes must be of the right kind, well spread, and enough for speed and gradient.",
)
def _(s: OnTrack, command: HandS8) -> bool | Text | None:
    return _passes(s, braking)


@rule(
    "train-composition",
    "SR 18",
    on=HandS8,
    da="Trækkraft og vogne skal være af tilladt art og antal og løbe på rette plads.",
    en="Traction and wagons must be of a kind and number that is allowed, and run in their proper places.",
)
def _(s: OnTrack, command: HandS8) -> bool | Text | None:
    return _passes(s, composition.check)


@rule(
    "explosives-kept-apart",
    "SR 19",
    on=HandS8,
    da="Eksplosive stoffer skal holdes fra passagerer, brandfarligt gods og togets bagende.",
    en="Explosives must be kept from passengers, from what can burn, and from the rear of the train.",
)
def _(s: OnTrack, command: HandS8) -> bool | Text | None:
    return _passes(s, explosives.check)


@rule(
    "protective-compartments",
    "SR 20",
    on=HandS8,
    da="I et hurtigt, tungt tog holdes forenden af forreste vogn tom, hvis den ikke er af stål.",
    en="In a fast, heavy train the front of the first coach is kept empty, unless the coach is of steel.",
)
def _(s: OnTrack, command: HandS8) -> bool | Text | None:
    return _passes(s, protection.check)


@rule(
    "banking-engine",
    "SR 23",
    on=HandS8,
    da="Et skydelokomotiv må kun skyde på et tog, der tåler det, og kun have få vogne med.",
    en="A banking engine may push only a train that can bear it, and take only a few wagons along.",
)
def _(s: OnTrack, command: HandS8) -> bool | Text | None:
    return _passes(s, banking.check)


@rule(
    "train-speed",
    "SR 24",
    on=HandS8,
    da="Hastigheden skal nedsættes til det, som banen og togets sammensætning tillader.",
    en="The speed must be brought down to what the line and the train's make-up allow.",
)
def _(s: OnTrack, command: HandS8) -> bool | Text | None:
    return _passes(s, speed.check)


@rule(
    "train-made-up-first",
    "SR 3.3, 21*",
    on=(Clear, Permit),
    at=EXIT,
    da="Togføreren skal først have efterset toget og givet lokomotivføreren formular S 8.",
    en="The guard must first have examined the train and handed the driver form S 8.",
)
def _(s: OnTrack, command: Clear | Permit) -> bool | None:
    train = (s.named_train or s.next_train) if s.state.traffic.make_ups else None
    return not is_unready(s, train) if train and make_up_of(s.state, train) else None


@lock(
    "driver-waits-for-s8",
    "SR 3.3, 24.2",
    on=Move,
    da="Lokomotivføreren kører først, når togføreren har meldt toget på formular S 8.",
    en="The driver does not start until the guard has reported the train on form S 8.",
)
def _(s: OnTrack, command: Move) -> bool | None:
    made = s.state.traffic.make_ups.get(command.train)
    return made.ready if made else None
