"""Works out a room's views. Slow ones are worked out on a thread, since all railways share the event loop."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

from interlocking import engine
from interlocking.console.model import View
from operations import threads
from operations.commands import planning
from operations.sockets.watcher import Wanted
from operations.state.states import Live

LONGEST_ON_THE_LOOP_S = 0.008  # of processor time, for all the views of one commit
_FADING = 0.9  # for each commit, so that a few quick ones among the slow do not bring the work back


class Drawing:
    def __init__(self) -> None:
        self.last_cost_s = 0.0
        self._recent_peak_s = 0.0

    @property
    def is_slow(self) -> bool:
        return self._recent_peak_s > LONGEST_ON_THE_LOOP_S

    @contextmanager
    def timed(self, *, continued: bool = False) -> Iterator[None]:
        began_s = planning.processor_s() - (self.last_cost_s if continued else 0)
        yield
        self.last_cost_s = planning.processor_s() - began_s
        self._recent_peak_s = max(self.last_cost_s, self._recent_peak_s * (1 if continued else _FADING))

    async def aside(self, live: Live, wanted: Iterable[Wanted]) -> dict[Wanted, View]:
        return await threads.slow_views.run(self._views, live, list(wanted))

    def _views(self, live: Live, wanted: list[Wanted]) -> dict[Wanted, View]:
        views = {}
        with self.timed():
            for each in wanted:
                with suppress(Exception):  # the room tries it again, and deals with the failure
                    views[each] = engine.view(live.network, live.state, *each)
        return views
