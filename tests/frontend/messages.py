"""Finds every message that is marked for translation, without needing GNU gettext."""

import re
import textwrap
from ast import literal_eval
from io import BytesIO
from pathlib import Path

from babel.messages.extract import extract
from django.utils.translation import templatize

ROOT = Path(__file__).parents[2]
TEMPLATES = sorted((ROOT / "frontend" / "templates").rglob("*.html"))
CATALOGUE = ROOT / "frontend" / "locale" / "da" / "LC_MESSAGES" / "django.po"
SCRIPTS_CATALOGUE = CATALOGUE.with_name("djangojs.po")

_APPS = ("frontend", "operations", "journals")
_KEYWORDS = {"_": None, "gettext": None, "gettext_lazy": None, "ngettext": (1, 2)}


def marked_messages():
    """In the order of their files. One with a plural is a pair."""
    sources = [path.read_text("utf-8") for app in _APPS for path in _python_files(app)]
    for template in TEMPLATES:
        lines = templatize(template.read_text("utf-8")).splitlines()
        sources.append("\n".join(map(textwrap.dedent, lines)))
    found = (extract("python", BytesIO(source.encode()), _KEYWORDS) for source in sources)
    return list(dict.fromkeys(message for in_file in found for _, message, *_ in in_file))


def messages_in_scripts():
    """Each with its context or None. The types in language.ts allow only string literals in these calls."""
    string = r""""(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'"""
    call = re.compile(rf"\b(t|text|textIn)\(\s*({string})(?:,\s*({string}))?")
    found = set()
    for script in (ROOT / "frontend" / "src").rglob("*.ts*"):
        source = script.read_text("utf-8")
        imported = re.findall(
            r"\w+", " ".join(re.findall(r'import \{([^}]*)\} from "[./]+language"', source))
        )
        for function, first, second in call.findall(source):
            if function in imported:
                found.add(
                    (literal_eval(first), literal_eval(second)) if second else (None, literal_eval(first))
                )
    return found


def _python_files(app):
    return sorted((ROOT / app).rglob("*.py"))
