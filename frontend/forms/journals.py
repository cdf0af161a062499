"""The supervisor's forms. Filters are sent by GET, so a search is an address that can be passed on."""

import secrets
import unicodedata
from collections.abc import Collection
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from frontend.forms.base import Form, LineOfText, explained
from frontend.forms.railways import TimeOfDayField
from frontend.paging import LARGEST
from frontend.wording import all_articles, told_apart
from interlocking.vocabulary.terms import EntryKind
from interlocking.vocabulary.times import DAY, MINUTE
from journals import search
from journals.damage import as_head_hash
from journals.rows import Reader
from journals.wording import BOOKS, ENTRY_KINDS, rule_in_words

AUTOMATIC = "automatic"
MAX_NOTE_LENGTH = 1000
JOURNAL_FILTERS = ("words", "post", "train", "person", "kind", "journal", "day", "since", "until")


class FilterForm(Form):
    left = forms.ChoiceField(label=_("On the left"), required=False)
    right = forms.ChoiceField(label=_("On the right"), required=False)
    words = LineOfText(label=_("Words"), required=False, max_length=100, widget=forms.SearchInput)
    post = forms.ChoiceField(label=_("Post"), required=False)
    train = LineOfText(label=_("Train"), required=False, max_length=100)
    person = forms.ChoiceField(label=_("Person"), required=False)
    kind = forms.ChoiceField(label=_("Kind"), required=False)
    journal = forms.ChoiceField(label=_("Journal"), required=False)
    rule = forms.ChoiceField(label=_("Rule"), required=False)
    day = forms.IntegerField(label=_("Day no."), required=False, min_value=1, max_value=LARGEST)
    since = TimeOfDayField(label=_("From"), required=False)
    until = TimeOfDayField(label=_("To"), required=False)

    def __init__(self, query: QueryDict, reader: Reader, offered: Collection[str] = JOURNAL_FILTERS) -> None:
        super().__init__(query)
        self.fields = {name: field for name, field in self.fields.items() if name in offered}
        people = search.people(reader.railway_id) if "person" in offered else {}
        rules = search.rules_broken_lately(reader.railway_id) if "rule" in offered else []
        if (asked := query.get("rule", "")) in all_articles() and asked not in rules:
            rules.append(asked)  # an old report may link to it
        choices = {
            **dict.fromkeys(("post", "left", "right"), reader.posts.items()),
            "person": [(AUTOMATIC, gettext("Automatic")), *told_apart(people)],
            "rule": [(rule, rule_in_words(rule)) for rule in rules],
            "kind": ENTRY_KINDS.items(),
            "journal": BOOKS.items(),
        }
        for name in choices.keys() & self.fields.keys():
            anything = [] if name in ("left", "right") else [("", gettext("All"))]
            self.offer(name, [*anything, *((str(value), label) for value, label in choices[name])])

    def filters(self, *kinds: str) -> search.Filters | None:
        """None while a filter is wrong: ignoring it would pass off one search as another."""
        if not self.is_valid():
            return None
        wanted = self.cleaned_data.get
        opens_ms = wanted("since") or 0
        closes_ms = (
            DAY if wanted("until") is None else self.cleaned_data["until"] + MINUTE
        )  # all of that minute
        hours = search.Hours(opens_ms, (closes_ms - opens_ms) % DAY or DAY)
        from_ms = (self.cleaned_data["day"] - 1) * DAY + opens_ms if wanted("day") else None
        return search.Filters(
            words=wanted("words", ""),
            book=wanted("journal", ""),
            posts=tuple(filter(None, map(wanted, ("post", "left", "right")))),
            train=wanted("train", ""),
            kinds=kinds or tuple(filter(None, [wanted("kind")])),
            rule=wanted("rule", ""),
            person_id="" if wanted("person") == AUTOMATIC else wanted("person") or None,
            from_ms=from_ms,
            until_ms=None if from_ms is None else from_ms + hours.lasts_ms,
            hours=hours if from_ms is None and hours.lasts_ms < DAY else None,
        )


class _Sentences(LineOfText):
    """Line breaks become spaces, since an entry is one line. Marks that pasting brings along are dropped."""

    widget = forms.Textarea({"rows": 3})

    def to_python(self, value: Any) -> str:
        return super().to_python("".join(c for c in value or "" if unicodedata.category(c) != "Cf"))


class _WrittenOnce(Form):
    key = forms.RegexField(
        r"\A[0-9a-f]{16}\Z", widget=forms.HiddenInput, initial=lambda: secrets.token_hex(8)
    )


class NoteForm(_WrittenOnce):
    kind = forms.TypedChoiceField(
        label=_("What is it?"),
        choices=lambda: [
            (EntryKind.REMARK.value, explained(_("Remark"), _("Goes in the supervisor's journal."))),
            (
                EntryKind.CORRECTION.value,
                explained(_("Correction"), _("Goes in the same journal as the entry. Both stay visible.")),
            ),
        ],
        coerce=EntryKind,
        initial=EntryKind.REMARK.value,
        widget=forms.RadioSelect,
    )
    words = _Sentences(label=_("Your words"), max_length=MAX_NOTE_LENGTH)


class SignOffForm(_WrittenOnce):
    seen = forms.IntegerField(min_value=0, max_value=LARGEST, widget=forms.HiddenInput)
    words = _Sentences(label=_("A remark on the day (optional)"), max_length=MAX_NOTE_LENGTH, required=False)


class CheckForm(Form):
    head = forms.CharField(
        label=_("The head on a printed report (optional)"),
        help_text=_("The first 16 characters are enough. The chain must still pass through it."),
        required=False,
    )

    def clean_head(self) -> str:
        typed = self.cleaned_data["head"]
        if typed and not as_head_hash(typed):
            raise forms.ValidationError(gettext("Give 16 to 64 characters, of 0–9 and a–f."))
        return as_head_hash(typed) or ""
