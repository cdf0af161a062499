"""Opens a zip archive, once it is known to be of a bearable size."""

import io
import zipfile
import zlib

from importing.limits import MAX_PACKED_FILES, MAX_UNPACKED_BYTES, MEGABYTE
from importing.report import Refused, too_many
from importing.wording import translated

DAMAGED = translated("The file is damaged, or locked with a password. Save it again.")
UNREADABLE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)
_DIRECTORY_ENTRY = b"PK\x01\x02"


def is_archive(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def open_archive(data: bytes) -> zipfile.ZipFile:
    """zipfile never gives more of a member than its stated size, so the stated sizes can be trusted."""
    if data.count(_DIRECTORY_ENTRY) > MAX_PACKED_FILES:  # before zipfile makes an object of each
        too_many(MAX_PACKED_FILES, translated("files in the archive"))
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except UNREADABLE:
        raise Refused(DAMAGED) from None
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
        too_many(MAX_UNPACKED_BYTES // MEGABYTE, translated("MB once it is unpacked"))
    # The other methods are unpacked without a bound on each step.
    if any(m.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for m in archive.infolist()):
        raise Refused(translated("The archive is packed in an unusual way. Pack it as an ordinary zip file."))
    return archive
