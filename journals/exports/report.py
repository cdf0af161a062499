"""A shift or daily report on paper."""

from collections.abc import Sequence

from django.utils.translation import gettext as _
from reportlab.graphics.charts.barcharts import HorizontalBarChart, VerticalBarChart
from reportlab.graphics.shapes import Drawing
from reportlab.lib.units import mm
from reportlab.platypus import Flowable, KeepTogether, Spacer

from journals.chain import Head
from journals.charts import Chart, charts, key_figures, period_name
from journals.exports import paper
from journals.exports.paper import BOLD, PLAIN, SOFT, heading, paragraph, ruled
from journals.models import Report
from journals.rows import Reader, Row
from journals.wording import in_utc, rule_in_words


def report_pdf(name: str, report: Report, reader: Reader, sign_offs: Sequence[Row]) -> bytes:
    figures = report.figures
    keys = [
        [paragraph(label, 9, ink=SOFT), paragraph(value, 18, BOLD)] for label, value in key_figures(figures)
    ]
    story: list[Flowable] = [
        Spacer(0, 3 * mm),
        ruled([keys], [1] * len(keys)),
        *paper.head_of_chain(Head(report.sequence, report.last_entry, report.hash)),
        *(KeepTogether([heading(chart.title), _drawn(chart)]) for chart in charts(report, reader)),
    ]
    if figures.findings_by_rule:
        broken = [(rule_in_words(rule), count) for rule, count in sorted(figures.findings_by_rule.items())]
        story += [heading(_("Findings by rule")), ruled(broken, [6, 1])]
    story += [
        heading(_("People who acted")),
        paragraph(", ".join(figures.people) or _("Only automatic staff.")),
    ]
    if sign_offs:
        signed = [(row.words, row.signer, in_utc(row.entry.written_at)) for row in sign_offs]
        story += [heading(_("Sign-off")), ruled(signed, [6, 2, 2.6])]
    noted = _("Noted %(moment)s.") % {"moment": in_utc(report.written_at)}
    caveat = "" if report.pk else _("The report has not been written yet. These are the figures so far.")
    return paper.document(f"{name}: {period_name(report.period)}", f"{noted} {caveat}", story)


def _drawn(chart: Chart) -> Flowable:
    if not chart.most:
        return paragraph(_("None."), ink=SOFT)
    bars = chart.bars if chart.upright else chart.bars[::-1]
    plot = VerticalBarChart() if chart.upright else HorizontalBarChart()
    plot.x, plot.y = (0, 14) if chart.upright else (156, 0)  # in points: room for the labels
    plot.width = int(paper.TEXT_WIDTH) - plot.x - (0 if chart.upright else 30)
    plot.height = 56 if chart.upright else 14 * len(bars)
    plot.data = [[value for _label, value in bars]]
    plot.bars[0].fillColor, plot.bars[0].strokeColor = paper.RED if chart.alarming else paper.IRON, None
    plot.valueAxis.valueMin, plot.valueAxis.valueMax, plot.valueAxis.visible = 0, chart.most, False
    plot.categoryAxis.categoryNames = [paper.printable(label) for label, _value in bars]
    plot.categoryAxis.strokeColor, plot.categoryAxis.visibleTicks = paper.RULED, False
    plot.barLabelFormat = lambda value: str(value) if value or not chart.upright else ""
    plot.barLabels.nudge = 6 if chart.upright else 12
    for labels in (plot.categoryAxis.labels, plot.barLabels):
        labels.fontName, labels.fontSize = PLAIN, 8.5
    return Drawing(paper.TEXT_WIDTH, plot.y + plot.height + (12 if chart.upright else 0), plot)
