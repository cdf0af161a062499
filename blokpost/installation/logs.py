"""How the processes log: to standard error, as text or as JSON lines, with secrets masked."""

import logging
import os
import re
from datetime import UTC, datetime
from typing import Any

from django.core.exceptions import ImproperlyConfigured
from pythonjsonlogger.json import JsonFormatter

_MASK = "[hidden]"
_SLASH = "(?:/|%2F)"  # a link may stand in another address's query
# Each has what is kept in its group, and the secret after that.
_SECRETS = re.compile(
    "|".join(
        (
            rf"({_SLASH}(?:join|setup|password{_SLASH}\d+){_SLASH})[\w-]+",
            r"(\bblokpost_)[\w-]{40}",
            r"(\bBearer )[^\s'\"]+",
            r"(\b(?:sessionid|csrftoken|csrfmiddlewaretoken|password)=)[^\s;&'\"]+",
            r"(://[^\s:/@]*:)[^\s@]+(?=@)",
        )
    ),
    re.IGNORECASE,
)
_SECRET_SETTINGS = ("BLOKPOST_SECRET_KEY", "BLOKPOST_METRICS_TOKEN", "PGPASSWORD")
_SHORTEST_SECRET = 12  # masking a shorter one, such as "blokpost", would only point it out
# Libraries attach whole requests and task arguments to their records, so only these are written.
_FACTS = ("method", "route", "status", "ms", "railway")
_OURS = ("blokpost", "frontend", "operations", "journals", "hardware")


def masked(text: str) -> str:
    for name in _SECRET_SETTINGS:
        if len(secret := os.environ.get(name, "")) >= _SHORTEST_SECRET:
            text = text.replace(secret, _MASK)
    return _SECRETS.sub(lambda found: found[found.lastindex or 0] + _MASK, text)


class Text(logging.Formatter):
    def __init__(self) -> None:
        super().__init__("{asctime} {levelname} {name}: {message}", style="{")

    def format(self, record: logging.LogRecord) -> str:
        return masked(super().format(record))


class Json(JsonFormatter):
    def add_fields(
        self, log_data: dict[str, Any], record: logging.LogRecord, message_dict: dict[str, Any]
    ) -> None:
        fields = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "process": record.process,
            "message": record.getMessage(),
            "traceback": message_dict.get("exc_info"),
            **{name: getattr(record, name, None) for name in _FACTS},
        }
        for name, value in fields.items():
            if value is not None:
                log_data[name] = value if isinstance(value, int | float) else masked(str(value))


def configuration() -> dict[str, Any]:
    formatter = {"text": Text, "json": Json}[_choice("BLOKPOST_LOG_FORMAT", ("text", "json"))]
    level = _choice("BLOKPOST_LOG_LEVEL", ("warning", "info", "error")).upper()
    of_libraries = "ERROR" if level == "ERROR" else "WARNING"  # Celery would tell of every sweep
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {"chosen": {"()": formatter}},
        "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "chosen"}},
        "root": {"handlers": ["stderr"], "level": of_libraries},
        "loggers": {
            **{name: {"level": level} for name in _OURS},
            "django": {"handlers": [], "level": of_libraries},
            "django.request": {"level": "ERROR"},  # a 404's path may hold a mistyped join token
        },
    }


def _choice(name: str, choices: tuple[str, ...]) -> str:
    """The first is the default."""
    value = os.environ.get(name, "").strip().lower() or choices[0]
    if value not in choices:
        raise ImproperlyConfigured(f"{name} must be one of {', '.join(choices)}, not {value!r}.")
    return value
