import re

from babel.messages.pofile import read_po
from django.utils.translation import gettext, override

from frontend import wording
from interlocking.audit.rulebook import Force
from interlocking.vocabulary.terms import Book, EntryKind, Mode, System
from journals.wording import BOOKS, ENTRY_KINDS
from operations.models import Role
from tests.frontend.messages import (
    CATALOGUE,
    SCRIPTS_CATALOGUE,
    TEMPLATES,
    marked_messages,
    messages_in_scripts,
)
from tests.frontend.pages import Html, text_of

SAME_IN_BOTH_LANGUAGES = {"Blokpost", "English", "Dansk"}


def danish():
    with CATALOGUE.open("rb") as file:
        return {message.id: message for message in read_po(file) if message.id}


def test_every_message_is_in_the_danish_catalogue():
    assert [message for message in marked_messages() if message not in danish()] == []


def test_the_catalogue_holds_nothing_unused():
    assert danish().keys() - set(marked_messages()) == set()


def test_every_translation_is_finished_and_keeps_its_placeholders():
    for english, message in danish().items():
        pairs = (
            zip(english, message.string, strict=True) if message.pluralizable else [(english, message.string)]
        )
        for original, translation in pairs:
            assert translation and not message.fuzzy, original
            assert set(re.findall(r"%\(\w+\)\w", original)) == set(re.findall(r"%\(\w+\)\w", translation))


def test_the_scripts_catalogue_has_just_their_messages_with_the_same_placeholders():
    with SCRIPTS_CATALOGUE.open("rb") as file:
        translated = {(message.context, message.id): message for message in read_po(file) if message.id}

    assert translated.keys() == messages_in_scripts()
    for (_, english), message in translated.items():
        assert message.string and not message.fuzzy, english
        assert set(re.findall(r"\{\w+\}", english)) == set(re.findall(r"\{\w+\}", message.string)), english


def test_no_other_apps_catalogue_overrides_a_translation():
    ours = {english: message.string for english, message in danish().items() if not message.pluralizable}
    with override("da"):
        assert {english: gettext(english) for english in ours} == ours


def test_no_template_has_words_that_are_not_marked():
    marked = (
        r"\{% blocktranslate.*?endblocktranslate %\}|\{% block (layout|at_\w+) %\}[^{]*|\{[%{#].*?[%}#]\}"
    )
    for template in TEMPLATES:
        rest = re.sub(marked, "", template.read_text("utf-8"))
        spoken = re.findall(r'\b(?:alt|title|aria-label|placeholder)="([^"]*)"', rest)
        words = re.findall(r"[^\W\d]+", " ".join([re.sub(r"<[^>]*>", " ", rest), *spoken]))
        assert set(words) <= SAME_IN_BOTH_LANGUAGES, template.name


def test_every_term_of_the_engine_has_a_name():
    assert ENTRY_KINDS.keys() == set(EntryKind)
    assert BOOKS.keys() == set(Book)
    assert wording.MODES.keys() == wording.MODE_EFFECTS.keys() == set(Mode)
    assert wording.FORCES.keys() == wording.FORCE_EFFECTS.keys() == set(Force)
    assert wording.SYSTEMS.keys() == set(System)
    assert wording.ROLE_DUTIES.keys() == set(Role)


def test_a_danish_browser_gets_danish_until_english_is_chosen(client, db):
    client.defaults["HTTP_ACCEPT_LANGUAGE"] = "da-DK,da"
    assert "Brugernavn" in text_of(client.get("/sign-in/"))
    assert "User name" in text_of(
        client.post("/appearance/", {"language": "en", "next": "/sign-in/"}, follow=True)
    )


def test_a_chosen_theme_lasts_until_it_is_left_to_the_device(client, db):
    def theme_after(choice):
        page = client.post("/appearance/", {"theme": choice, "next": "/sign-in/"}, follow=True)
        return Html(page).all("html")[0].get("data-theme")

    assert [theme_after(choice) for choice in ("night", "purple", "system")] == ["night", "night", None]


def test_a_switch_leads_back_only_to_this_server(client, db):
    for elsewhere in ("https://other.invalid/", "//other.invalid/", "/\\other.invalid/", "javascript:x"):
        assert client.post("/appearance/", {"theme": "day", "next": elsewhere})["Location"] == "/"
