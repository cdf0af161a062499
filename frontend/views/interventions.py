"""The register of interventions."""

from dataclasses import dataclass

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_safe
from django_stubs_ext import StrOrPromise

from frontend import guards
from frontend.forms.journals import FilterForm
from frontend.paging import page_of_entries
from interlocking.audit.entries import FINDINGS
from interlocking.vocabulary.seats import SeatKind, kind_of
from interlocking.vocabulary.terms import EntryKind
from journals import search
from journals.models import JournalEntry
from journals.register import Chain, chain_of, unfinished
from journals.rows import Reader, Row
from journals.wording import ENTRY_KINDS

CHAINS_PER_PAGE = 10
_STAGES = (
    EntryKind.FAULT,
    EntryKind.REQUEST,
    EntryKind.STATION_DISTANCE,
    EntryKind.ORDER,
    EntryKind.SEAL,
    EntryKind.INTERVENTION,
    EntryKind.REPAIR,
    EntryKind.NORMAL,
)


@dataclass(frozen=True)
class _Card:
    step: JournalEntry  # any that is part of it
    chain: Chain
    name: str
    rows: list[Row]

    @property
    def stages(self) -> list[tuple[StrOrPromise, Row | None]]:
        return [(ENTRY_KINDS[stage], self._reached(stage)) for stage in _STAGES]

    @property
    def acts(self) -> list[Row]:
        """What has to be answered for."""
        return [row for row in self.rows if row.by_hand or row.entry.kind in FINDINGS]

    @property
    def findings(self) -> int:
        return sum(row.entry.kind in FINDINGS for row in self.rows)

    def _reached(self, stage: EntryKind) -> Row | None:
        by_hand = [row for row in self.rows if row.by_hand]
        if stage is EntryKind.ORDER and by_hand:  # an order for something else must not seem to cover them
            return next((row.order.row for row in by_hand if row.order), None)
        kinds = (stage, EntryKind.DISORDER) if stage is EntryKind.FAULT else (stage,)
        steps = [row for row in self.rows if row.entry.kind in kinds]
        if stage is EntryKind.REPAIR:  # a master only asks for one
            steps = [row for row in steps[::-1] if kind_of(row.entry.seat) is not SeatKind.MASTER]
        return next(iter(steps), None)


def _card(reader: Reader, step: JournalEntry) -> _Card:
    found = chain_of(step)
    return _Card(step, found, reader.name_of(found.place), reader.rows(found.steps))


@guards.journal_readers
@require_safe
def register(request: HttpRequest, visit: guards.Visit) -> HttpResponse:
    railway_id = visit.railway.pk
    reader = Reader(railway_id)
    form = FilterForm(request.GET, reader, ("day",))
    filters = form.filters(EntryKind.NORMAL)
    page = page_of_entries(request.GET, railway_id, filters, CHAINS_PER_PAGE)
    # Those that were open at the end of the time chosen come first. They may have been closed since.
    on_top = filters is not None and page.newer is None
    left_open = (
        unfinished(railway_id, search.number_before(railway_id, filters.until_ms))
        if filters and on_top
        else []
    )
    cards = [_card(reader, step) for step in (*left_open, *page.entries)]
    return visit.render(request, "frontend/journals/interventions.html", filters=form, page=page, cards=cards)


@guards.journal_readers
@require_safe
def chain(request: HttpRequest, visit: guards.Visit, number: int) -> HttpResponse:
    step = get_object_or_404(JournalEntry, log_id=visit.railway.pk, number=number)
    if step.place is None:
        raise Http404
    card = _card(Reader(visit.railway.pk), step)
    return visit.render(request, "frontend/journals/one_chain.html", card=card)
