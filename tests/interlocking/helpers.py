from functools import cache
from pathlib import Path

from interlocking.verification.player import Player
from interlocking.verification.scenario import load_scenario, parse_scenario

FOLDER = Path(__file__).parent.parent / "scenarios"
SCENARIOS = sorted(FOLDER.glob("*.scenario"))


@cache
def played(path):
    player = Player(load_scenario(path))
    return player, player.play()


def play(steps, line="one-post", mode="strict"):
    player = Player(parse_scenario(f"line lines/{line}.toml\nmode {mode}\n{steps}", folder=FOLDER))
    failure = player.play()
    assert failure is None, failure
    return player


def controls_of(view):
    """Every control that a console would show."""
    yield from (control for task in view.tasks for control in task.controls)
    yield from (control for group in (*view.actions, *view.faults) for control in group.controls)
    yield from view.leave
    yield from (c for formation in view.formations for v in formation.vehicles for c in v.controls)
    for signal in view.post.signals if view.post else ():
        yield from filter(None, (signal.lever, signal.button))
        yield from (control for part in (*signal.fields, signal.lock) if part for control in part.controls)
    for bay in view.post.bays if view.post else ():
        yield from filter(None, (bay.button, *(bay.window.controls if bay.window else ())))
    for station in view.panel:
        yield from (station.switch, *(route.recall or route.lever for route in station.routes))
    if view.station:
        for element in view.station.elements:
            yield from filter(None, (element.throw, element.lock))
        for route in view.station.routes:
            yield from filter(None, (route.lever, route.recall))
            yield from (c for field in route.fields for c in (field.button, *field.controls) if c)
        yield from filter(None, [view.station.test_button])
        yield from (advance.lever for advance in view.station.advance)
    for bell in (bell for part in (view.post, view.station) if part for bell in part.bells):
        yield from (*bell.buttons, bell.raise_flap)
