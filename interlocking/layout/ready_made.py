"""The track plans that come with Blokpost."""

import tomllib
from functools import cache
from pathlib import Path

import msgspec

from interlocking.layout.model import Line
from interlocking.layout.plan import Plan

_FOLDER = Path(__file__).parent.parent / "lines" / "plans"


@cache
def ready_made_plans() -> dict[str, Plan]:
    paths = sorted(_FOLDER.glob("*.toml"))
    return {path.stem: msgspec.convert(tomllib.loads(path.read_text("utf-8")), Plan) for path in paths}


def with_ready_made_plans(line: Line) -> Line:
    """Copied in, so that a railway is not changed by a later version of one."""
    wanted = {post.plan for post in line.posts} - {plan.id for plan in line.plans}
    copies = (plan for name, plan in ready_made_plans().items() if name in wanted)
    return msgspec.structs.replace(line, plans=(*line.plans, *copies))
