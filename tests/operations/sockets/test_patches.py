from itertools import islice

import pytest
from jsonpatch import apply_patch

from interlocking import engine
from interlocking.layout import Network, load_line
from interlocking.planning import schedule
from interlocking.vocabulary.seats import CONTROLLER, INSTRUCTOR, LOBBY
from interlocking.vocabulary.terms import Mode
from interlocking.vocabulary.times import HOUR
from operations.sockets import patches
from tests.operations.helpers import plain


@pytest.mark.parametrize(
    ("line", "seats"),
    [
        ("hellerup-holte", ["gentofte", "gentofte.master", LOBBY]),
        ("helsingoer-gilleleje", [CONTROLLER, INSTRUCTOR]),
    ],
)
def test_a_patch_makes_the_next_view_and_is_far_smaller(line, seats):
    network = Network(load_line(line))
    state = engine.start(network, Mode.STRICT, 7 * HOUR)
    views = {seat: engine.view(network, state, seat) for seat in seats}
    shown = plain(views)
    patched_size = whole_size = 0
    for _, later in islice(schedule.run_until(network, state, 12 * HOUR), 80):
        for seat, before in views.items():
            views[seat] = engine.view(network, later, seat)
            patch = plain(patches.between(before, views[seat]))
            apply_patch(shown[seat], patch, in_place=True)
            assert shown[seat] == plain(views[seat])
            patched_size += len(str(patch))
            whole_size += len(str(shown[seat]))
    assert 0 < patched_size < whole_size / 10
