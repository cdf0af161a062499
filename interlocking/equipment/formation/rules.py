"""A train leaves only once it is examined, found in order, and reported on form S 8 (SR 16–24)."""

from interlocking.core.rules import EXIT, lock, rule
from interlocking.core.situation import OnTrack
from interlocking.core.verdict import MET, NOT_CONCERNED, Verdict, broken_by, broken_if, met_if
from interlocking.equipment.formation.commands import HandS8
from interlocking.equipment.formation.examination import consist
from interlocking.rolling_stock import banking, composition, explosives, failures, protection, size, speed
from interlocking.rolling_stock.checks import Check, braking, checks_for
from interlocking.rolling_stock.trains import make_up_of
from interlocking.vocabulary.text import joined
from interlocking.working.movement.commands import Move, Permit
from interlocking.working.movement.make_ups import is_unready
from interlocking.working.signals.commands import Clear


def _passes(s: OnTrack, check: Check) -> Verdict:
    c = consist(s)
    if check not in checks_for(c):
        return NOT_CONCERNED
    found = [remark.words for remark in check(c) if remark.status == "fails"]
    return broken_by(joined(found)) if found else MET


@rule(
    "train-examined",
    "SR 17.1.1, 17.2.2.2.2, 21",
    on=HandS8,
    da="Toget skal efterses og bremserne prøves, og igen når der er ændret ved det.",
    en="The train must be examined and its brakes tested, and again after it has been altered.",
)
def train_is_examined(s: OnTrack, command: HandS8) -> Verdict:
    return met_if(consist(s).make_up.examined)


@rule(
    "train-size",
    "SR 16",
    on=HandS8,
    da="Toget må ikke have flere aksler eller større belastning, end dets bremseart tillader.",
    en="The train may have no more axles and no greater load than its kind of brake allows.",
)
def train_is_within_its_size(s: OnTrack, command: HandS8) -> Verdict:
    return _passes(s, size.check)


@rule(
    "brakes-after-a-failure",
    "SR 17.2",
    on=HandS8,
    da="Efter en fejl undervejs må toget kun køre videre med de bremser, der er foreskrevet for fejlen.",
    en="After a failure on the way, the train may go on only with the brakes prescribed for that failure.",
)
def brakes_suit_the_failure(s: OnTrack, command: HandS8) -> Verdict:
    return _passes(s, failures.check)


@rule(
    "train-brakes",
    "SR 17.1",
    on=HandS8,
    da="Toget skal have bremser af rette art, rigtigt fordelt og nok til hastigheden og faldet.",
    en="The train's brakes must be of the right kind, well spread, and enough for speed and gradient.",
)
def brakes_are_sufficient(s: OnTrack, command: HandS8) -> Verdict:
    return _passes(s, braking)


@rule(
    "train-composition",
    "SR 18",
    on=HandS8,
    da="Trækkraft og vogne skal være af tilladt art og antal og løbe på rette plads.",
    en="Traction and wagons must be of a kind and number that is allowed, and run in their proper places.",
)
def vehicles_run_in_their_proper_places(s: OnTrack, command: HandS8) -> Verdict:
    return _passes(s, composition.check)


@rule(
    "explosives-kept-apart",
    "SR 19",
    on=HandS8,
    da="Eksplosive stoffer skal holdes fra passagerer, brandfarligt gods og togets bagende.",
    en="Explosives must be kept from passengers, from what can burn, and from the rear of the train.",
)
def explosives_are_kept_apart(s: OnTrack, command: HandS8) -> Verdict:
    return _passes(s, explosives.check)


@rule(
    "protective-compartments",
    "SR 20",
    on=HandS8,
    da="I et hurtigt, tungt tog holdes forenden af forreste vogn tom, hvis den ikke er af stål.",
    en="In a fast, heavy train the front of the first coach is kept empty, unless the coach is of steel.",
)
def protective_compartments_are_empty(s: OnTrack, command: HandS8) -> Verdict:
    return _passes(s, protection.check)


@rule(
    "banking-engine",
    "SR 23",
    on=HandS8,
    da="Et skydelokomotiv må kun skyde på et tog, der tåler det, og kun have få vogne med.",
    en="A banking engine may push only a train that can bear it, and take only a few wagons along.",
)
def train_can_bear_its_banking_engine(s: OnTrack, command: HandS8) -> Verdict:
    return _passes(s, banking.check)


@rule(
    "train-speed",
    "SR 24",
    on=HandS8,
    da="Hastigheden skal nedsættes til det, som banen og togets sammensætning tillader.",
    en="The speed must be brought down to what the line and the train's make-up allow.",
)
def speed_suits_line_and_train(s: OnTrack, command: HandS8) -> Verdict:
    return _passes(s, speed.check)


@rule(
    "train-made-up-first",
    "SR 3.3, 21*",
    on=(Clear, Permit),
    at=EXIT,
    da="Togføreren skal først have efterset toget og givet lokomotivføreren formular S 8.",
    en="The guard must first have examined the train and handed the driver form S 8.",
)
def train_is_made_up(s: OnTrack, command: Clear | Permit) -> Verdict:
    train = (s.named_train or s.next_train) if s.state.traffic.make_ups else None
    return broken_if(is_unready(s, train)) if train and make_up_of(s.state, train) else NOT_CONCERNED


@lock(
    "driver-waits-for-s8",
    "SR 3.3, 24.2",
    on=Move,
    da="Lokomotivføreren kører først, når togføreren har meldt toget på formular S 8.",
    en="The driver does not start until the guard has reported the train on form S 8.",
)
def driver_has_form_s8(s: OnTrack, command: Move) -> Verdict:
    made = s.state.traffic.make_ups.get(command.train)
    return met_if(made.ready) if made else NOT_CONCERNED
