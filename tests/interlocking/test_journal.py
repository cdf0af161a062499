from interlocking.vocabulary.terms import Book, EntryKind
from tests.interlocking.helpers import FOLDER, play, played


def test_an_intervention_links_its_request_order_and_station_distance():
    player, _ = played(FOLDER / "exit-field-not-unblocked.scenario")
    first = {
        kind: next(e for e in player.journal if e.kind is kind) for kind in {e.kind for e in player.journal}
    }
    request, order, distance = (
        first[EntryKind.REQUEST],
        first[EntryKind.ORDER],
        first[EntryKind.STATION_DISTANCE],
    )
    assert request.request < distance.station_distance < order.order
    for entry in (order, first[EntryKind.SEAL], first[EntryKind.INTERVENTION]):
        assert (entry.request, entry.order, entry.station_distance) == (
            request.request,
            order.order,
            distance.station_distance,
        )


def test_an_order_is_written_at_both_ends_with_the_other_persons_name():
    player = play("a.master: sign-on as=Karen\np: sign-on as=Holger\na.master: order p a>b hold")
    given, received = (entry for entry in player.journal if entry.kind is EntryKind.ORDER)
    assert (given.book, given.post, given.other_party) == (Book.TELEGRAM, "a", "Holger")
    assert (received.book, received.post, received.other_party) == (Book.POST, "p", "Karen")
    assert received.text.da.startswith("Fra Askov, stationsbestyrer (Karen): Ordre til Pilehus")


def test_an_acceptance_goes_in_both_train_journals_with_station_and_name():
    player = play("""
        b.master: sign-on as=Karen
        a.master: introduce-station-distance a>b
        instructor: place 11 a>b
        a.master: offer 11 a>b
        b.master: accept 11 a>b
    """)
    accepted = [
        entry for entry in player.journal if entry.text.da.endswith("Tog 11 modtages. Bredsted, Karen")
    ]
    assert [(entry.book, entry.post) for entry in accepted] == [(Book.TRAIN, "b"), (Book.TRAIN, "a")]


def test_typed_text_is_never_read_as_a_template():
    player = play('p: sign-on as={name}\np: say a>b b "{text} {0} %s <b>"\nb: acknowledge a>b')
    assert "({name}): Modtaget: »{text} {0} %s <b>«" in player.journal[-2].text.da
