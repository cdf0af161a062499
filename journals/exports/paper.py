"""What every PDF shares: the type, the inks, and a document of flowing paragraphs."""

from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from io import BytesIO
from xml.sax.saxutils import escape

from django.utils.translation import gettext as _
from reportlab.lib.colors import Color, HexColor
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable, Paragraph, SimpleDocTemplate, Table, TableStyle

from journals.chain import Head
from journals.wording import in_groups, language

# Adobe's Source Sans 3, which the build copies from its npm package.
PLAIN, BOLD, ITALIC = "SourceSans3-Regular", "SourceSans3-Bold", "SourceSans3-It"
INK, SOFT, WRITTEN, RED = HexColor("#1f2420"), HexColor("#575a4e"), HexColor("#1d3461"), HexColor("#a51d13")
IRON, RULED, MARGIN_LINE = HexColor("#1f4033"), HexColor("#b9c9d1"), HexColor("#d0776b")
MARGIN = 18 * mm
TEXT_WIDTH = A4[0] - 2 * MARGIN


@cache
def _letters(font_name: str) -> frozenset[str]:
    """Registers the font, which is embedded so that æ, ø and å print the same everywhere."""
    font = TTFont(font_name, str(files(__package__) / "fonts" / f"{font_name}.ttf"))
    registerFont(font)
    return frozenset(map(chr, font.face.charToGlyph))


def printable(text: object, font: str = PLAIN) -> str:
    """A letter that the font lacks is given by its number, so that no name is lost on paper."""
    letters, words = _letters(font), str(text)
    if letters.issuperset(words):
        return words
    return "".join(letter if letter in letters else f"[U+{ord(letter):04X}]" for letter in words)


def paragraph(text: object, size: float = 10, font: str = PLAIN, ink: Color = INK) -> Paragraph:
    style = ParagraphStyle("text", fontName=font, fontSize=size, leading=size * 1.25, textColor=ink)
    return Paragraph(escape(printable(text, font)), style)


def heading(text: object) -> Paragraph:
    made = paragraph(text, 12.5, BOLD, IRON)
    made.style.spaceBefore, made.style.spaceAfter = 5 * mm, 1.5 * mm
    made.keepWithNext = True
    return made


def ruled(rows: Sequence[Sequence[object]], shares: Sequence[float]) -> Table:
    """A table with a line under each row. `shares` part the page's width between the columns."""
    cells = [[cell if isinstance(cell, Flowable | list) else paragraph(cell) for cell in row] for row in rows]
    style = TableStyle(
        [
            ("VALIGN", (0, 0), (-1, -1), "TOP"),
            ("LINEBELOW", (0, 0), (-1, -1), 0.4, RULED),
            ("LEFTPADDING", (0, 0), (0, -1), 0),
        ]
    )
    return Table(cells, [TEXT_WIDTH * share / sum(shares) for share in shares], style=style)


def head_of_chain(head: Head) -> list[Flowable]:
    place = _("After entry %(entry)s and log record %(record)s.")
    return [
        heading(_("The head of the chain")),
        paragraph(place % {"entry": head.last_entry, "record": head.sequence}),
        paragraph(in_groups(head.hash), 12, BOLD),
    ]


def document(title: str, subtitle: str, story: Sequence[Flowable]) -> bytes:
    def foot(canvas: Canvas, _document: object) -> None:
        canvas.setFont(PLAIN, 8)
        canvas.setFillColor(SOFT)
        canvas.drawString(MARGIN, 10 * mm, printable(title)[:110])
        canvas.drawRightString(A4[0] - MARGIN, 10 * mm, page_number(canvas))

    file, padding = BytesIO(), 6  # the frame adds this to the margins
    pages = SimpleDocTemplate(
        file,
        pagesize=A4,
        title=title,
        lang=language(),
        leftMargin=MARGIN - padding,
        rightMargin=MARGIN - padding,
        topMargin=MARGIN - padding,
        bottomMargin=MARGIN,
    )
    top = [paragraph(title, 20, BOLD, IRON), paragraph(subtitle, 11, ink=SOFT)]
    pages.build([*top, *story], onFirstPage=foot, onLaterPages=foot)
    return file.getvalue()


def page_number(canvas: Canvas) -> str:
    return _("Page %(number)s") % {"number": canvas.getPageNumber()}
