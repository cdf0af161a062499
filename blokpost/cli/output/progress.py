"""A progress bar on standard error, when that is a terminal."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Protocol


class Show(Protocol):
    def __call__(self, done: int, total: int | None = None, /) -> None: ...


@contextmanager
def progress(title: str, total: int | None = None) -> Iterator[Show]:
    if not sys.stderr.isatty():
        yield lambda done, total=None: None
        return

    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bars:
        bar = bars.add_task(title, total=total)
        yield lambda done, total=None: bars.update(bar, completed=done, total=total)
