"""The brake percentage that a train needs (SR 17.1.11)."""

from interlocking.layout.vehicles import BrakeRow, BrakeTable

# For G-braked trains. Model-transcribed from a scan, where some column heads are illegible and are taken
# to go in fives.
TABLE_II = BrakeTable(
    speeds=(20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80),
    rows=(
        BrakeRow(0, (6, 6, 6, 6, 6, 8, 11, 14, 18, 22, 27, 33, 39)),
        BrakeRow(1, (6, 6, 6, 6, 6, 9, 12, 15, 19, 23, 28, 34, 40)),
        BrakeRow(2, (6, 6, 6, 6, 7, 10, 13, 16, 20, 25, 30, 36, 42)),
        BrakeRow(3, (6, 6, 6, 7, 9, 11, 14, 18, 22, 26, 31, 37, 43)),
        BrakeRow(4, (6, 6, 6, 8, 10, 12, 15, 19, 23, 28, 33, 39, 45)),
        BrakeRow(5, (6, 6, 7, 9, 11, 14, 17, 20, 25, 29, 34, 40, 47)),
        BrakeRow(6, (6, 7, 8, 10, 12, 15, 18, 22, 26, 31, 36, 42, 48)),
        BrakeRow(7, (7, 8, 9, 11, 13, 16, 19, 23, 27, 32, 37, 43, 50)),
        BrakeRow(8, (8, 9, 10, 12, 14, 17, 20, 24, 29, 34, 39, 45, 52)),
        BrakeRow(10, (10, 11, 13, 15, 17, 20, 23, 27, 32, 37, 42, 48, 55)),
        BrakeRow(12, (12, 13, 15, 17, 19, 22, 26, 30, 34, 40, 45, 52, 59)),
        BrakeRow(14, (14, 15, 17, 19, 22, 25, 28, 32, 37, 43, 48, 55, 62)),
        BrakeRow(16, (16, 17, 19, 22, 24, 27, 31, 35, 40, 46, 52, 58, 66)),
        BrakeRow(18, (18, 20, 22, 24, 27, 30, 34, 38, 43, 49, 55, 62, 69)),
        BrakeRow(20, (20, 22, 24, 26, 29, 33, 36, 41, 46, 52, 58, 65, 73)),
    ),
)


def row_for(table: BrakeTable, gradient: int) -> BrakeRow | None:
    """A gradient between two rows takes the steeper."""
    return next((row for row in table.rows if row.gradient >= gradient), None)


def percent_for(table: BrakeTable, row: BrakeRow, kmh: int) -> int | None:
    """None where the table does not allow the speed."""
    return next((p for speed, p in zip(table.speeds, row.percent, strict=False) if speed >= kmh), None)
