import pickle
import re
from pathlib import Path

from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po

from importing.review import REWORDED
from importing.wording import as_sentence
from interlocking.vocabulary.phrase import Phrase

ROOT = Path(__file__).parents[2]


def danish():
    with (ROOT / "importing/locale/da/LC_MESSAGES/importing.po").open("rb") as file:
        return {message.id: message.string for message in read_po(file) if message.id}


def test_the_catalogue_holds_every_message_and_no_other():
    keywords = {"translated": None, "Phrase": None}
    marked = {
        message
        for package in ("importing", "interlocking", "frontend/views")
        for _, _, message, *_ in extract_from_dir(ROOT / package, keywords=keywords)
    }
    assert marked == danish().keys()


def test_the_editor_rewords_only_messages_that_the_engine_has():
    assert REWORDED.keys() <= danish().keys()


def test_every_translation_keeps_its_placeholders():
    for english, translation in danish().items():
        assert translation, english
        assert set(re.findall(r"\{\w+\}", english)) == set(re.findall(r"\{\w+\}", translation))


def test_a_phrase_is_translated_with_those_within_it_but_a_name_is_not():
    name = "it needs at least two calls {x}"
    inner = Phrase('there is no station with the id "{at}"', at=name)
    phrase = pickle.loads(pickle.dumps(Phrase("train {number}: {cause}", number=7, cause=inner)))
    assert as_sentence(phrase).da == f"Tog 7: der er ingen station med id'et »{name}«."
    assert as_sentence(phrase).en == f'Train 7: there is no station with the id "{name}".'
