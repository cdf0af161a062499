"""Prints what was measured beside its yardstick and its target."""

import statistics
from collections.abc import Sequence


def median_ms(times_s: Sequence[float]) -> float:
    return 1000 * statistics.median(times_s)


def percentile_99_ms(times_s: Sequence[float]) -> float:
    return 1000 * statistics.quantiles(times_s, n=100, method="inclusive")[98]


def heading(what: str, measured: str, yardstick: str) -> None:
    print(f"\n{what:<44}{measured:>14}{yardstick:>14}{'ratio':>8}", flush=True)


def compare(
    what: str,
    measured: float,
    yardstick: float,
    unit: str,
    *,
    at_most: float | None = None,
    at_least: float | None = None,
) -> None:
    ratio = measured / yardstick
    verdict = ""
    if at_most:
        verdict = f"{_met(ratio <= at_most)}: at most {at_most}"
    elif at_least:
        verdict = f"{_met(ratio >= at_least)}: at least {at_least}"
    print(
        f"  {what:<42}{measured:>11.2f} {unit}{yardstick:>11.2f} {unit}{ratio:>8.2f}  {verdict}", flush=True
    )


def state(what: str, measured: float, unit: str, *, under: float | None = None) -> None:
    verdict = f"{_met(measured < under)}: under {under} {unit}" if under else ""
    print(f"  {what:<42}{measured:>11.2f} {unit}{'':>22}  {verdict}", flush=True)


def count(what: str, found: int) -> None:
    """Of something that must not happen."""
    print(f"  {what:<42}{found:>11}{'':>25}  {_met(not found)}: none", flush=True)


def _met(met: bool) -> str:
    return "met" if met else "MISSED"
