"""How much an import may take. Posts, trains and calls are limited by the engine."""

MEGABYTE = 1_000_000

MAX_UPLOAD_BYTES = 64 * MEGABYTE
MAX_UNPACKED_BYTES = 512 * MEGABYTE
MAX_PACKED_FILES = 2000
MAX_ROWS = 200_000  # that are not empty
MAX_CELLS = 3_000_000
MAX_CELL_LENGTH = 200  # the rest of a longer text is not read
MOST_CONFLICTS_TOLD = 200

# For the process that opens a workbook.
READER_MEMORY_BYTES = 1000 * MEGABYTE
READER_TIMEOUT_S = 60
