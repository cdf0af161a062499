"""Names a file that is no timetable, so that the user is told what it is rather than what it is not."""

import re
import zipfile
from pathlib import PurePath

from importing.report import Refused
from importing.wording import translated
from interlocking.vocabulary.text import Text

_ADVICE = translated(
    "The file is {kind}, which cannot be imported. Copy the timetable into a spreadsheet, and save that as "
    "xlsx, ods or csv."
)
_UNPACK = translated("The file is an archive, but no GTFS feed. Unpack it, and choose the timetable in it.")
_NOT_A_WORKBOOK = translated(
    "The file is named as a workbook, but is damaged or is something else. Save it again."
)
_LOCKED = translated("The workbook is locked with a password. Save a copy without one.")
_UNKNOWN = translated("a file of an unknown format")
_DOCUMENT = translated("a text document")
_BEGINNINGS = {
    rb"\s{0,20}%PDF-": translated("a PDF"),
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|RIFF....WEBP|....ftyp(?:hei|avif)": translated(
        "a picture"
    ),
    rb"\{\\rtf": _DOCUMENT,
    rb"(?i)\s*<(?:!doctype html|html|table|meta|head|body)": translated("a web page"),
    rb"\s*<(?:\?xml|railml)": translated("an XML document"),
    rb'\s*(?:\[\s*)?\{\s*"[^"\n]*"\s*:': translated("a JSON document"),
}
_OTHER_ARCHIVES = (b"\x1f\x8b", b"7z\xbc\xaf", b"Rar!\x1a", b"\xfd7zXZ")
_MEMBERS = {
    "word/document.xml": _DOCUMENT,
    "ppt/presentation.xml": translated("a presentation"),
    "Index/Document.iwa": translated("a document from Numbers or Pages"),
}
_WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")


def _refusal(kind: Text) -> Refused:
    return Refused(_ADVICE.fill(kind=kind))


def check_beginning(data: bytes) -> None:
    start = data[:1000].removeprefix(b"\xef\xbb\xbf")
    if start.startswith(_OTHER_ARCHIVES):
        raise Refused(_UNPACK)
    for pattern, kind in _BEGINNINGS.items():
        if re.match(pattern, start, re.DOTALL):
            raise _refusal(kind)


def check_archive(archive: zipfile.ZipFile, data: bytes) -> None:
    """Of one that is no feed."""
    members = set(archive.namelist())
    for member, kind in _MEMBERS.items():
        if member in members:
            raise _refusal(kind)
    if b"opendocument.text" in data[:100]:  # its first member is its type, and is never compressed
        raise _refusal(_DOCUMENT)
    if not any(
        name.lower().startswith(("xl/", "content.xml", "[content_types]", "mimetype")) for name in members
    ):
        raise Refused(_UNPACK)


def unreadable_container(data: bytes) -> Refused | None:
    """Old Excel shares its container with Word, and with workbooks that have a password."""
    if "EncryptedPackage".encode("utf-16-le") in data:
        return Refused(_LOCKED)
    return _refusal(_DOCUMENT) if "WordDocument".encode("utf-16-le") in data else None


def not_text(data: bytes, file_name: str) -> Refused | None:
    """None if it is text after all, in an encoding that is not known."""
    start = data[:4000]
    if 50 * len(re.findall(rb"[\0-\x08\x0e-\x19\x1c-\x1f]", start)) < len(start):
        return None
    is_named_a_workbook = PurePath(file_name).suffix.lower() in _WORKBOOK_SUFFIXES
    return Refused(_NOT_A_WORKBOOK) if is_named_a_workbook else _refusal(_UNKNOWN)
