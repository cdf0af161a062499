"""Takes backups apart, and puts them together with a checksum that fits."""

import io

from operations.backup import file


def items_of(path):
    with path.open("rb") as backup:
        return list(file.read(backup, ""))[:-1]


def forged(items):
    backup = io.BytesIO()
    file.write(items, backup)
    return backup.getvalue()


def of_one_railway(items, name):
    kept, keeping = [], True
    for item in items:
        keeping = item.name == name if isinstance(item, file.Section) else keeping
        kept += [item] * keeping
    return kept
