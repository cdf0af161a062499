"""The result of an exam or an exercise on paper."""

from django.utils.translation import gettext as _
from reportlab.lib.units import mm
from reportlab.platypus import Flowable, Spacer

from frontend.debriefing import Debriefing
from journals.exports import paper
from journals.exports.paper import BOLD, SOFT, heading, paragraph, ruled
from journals.wording import in_utc, railway_time, say


def result_pdf(debriefing: Debriefing) -> bytes:
    attempt, exercise, progress = debriefing.attempt, debriefing.exercise, debriefing.progress
    goals = [
        (say(text), _("Not reached") if at_ms is None else railway_time(at_ms))
        for text, at_ms in debriefing.goals
    ]
    findings = [
        (
            railway_time(row.entry.at_ms),
            paragraph(say(article.text) if article else row.words, ink=paper.RED),
            [paragraph(article.citation, font=BOLD), paragraph(article.id, 8, ink=SOFT)] if article else "",
        )
        for row, article in debriefing.findings
    ]
    story = [
        (railway_time(row.entry.at_ms), paragraph(row.words, 9), paragraph(row.signer, 9, ink=SOFT))
        for row in debriefing.story
    ]
    facts = [
        (_("Learner"), attempt.learner.name),
        (_("Seat"), "; ".join(map(say, debriefing.seats))),
        (_("Started"), in_utc(attempt.started_at)),
        (_("Railway time taken"), _("%(minutes)s min") % {"minutes": debriefing.minutes}),
        (_("Refused attempts"), len(debriefing.refused)),
    ]
    parts: list[Flowable] = [
        Spacer(0, 5 * mm),
        paragraph(debriefing.outcome, 26, BOLD, paper.IRON if progress.passed else paper.RED),
        paragraph(say(progress.verdict) if progress.verdict else "", 12),
        Spacer(0, 3 * mm),
        ruled(facts, [1, 3]),
        heading(_("Goals")),
        ruled(goals, [5, 1]),
        heading(_("Findings")),
        ruled(findings, [1, 5.5, 2.5]) if findings else paragraph(_("There are no findings.")),
        *paper.head_of_chain(debriefing.head),
        Spacer(0, 14 * mm),
        ruled([("", "")], [1, 1]),
        paragraph(_("The instructor's signature"), 8, ink=SOFT),
        *([heading(_("What happened")), ruled(story, [1, 6.5, 1.5])] if story else []),
    ]
    return paper.document(say(exercise.title), f"{debriefing.kind} · {attempt.school.name}", parts)
