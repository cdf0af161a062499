"""The rulebook's pages. They are made from the rules themselves, so they cannot fall behind them."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from frontend import guards
from frontend.forms.training import RuleSearchForm
from frontend.wording import FORCE_EFFECTS, FORCES, all_articles
from interlocking.audit.rulebook import CHAPTERS
from interlocking.exercises import bundled
from journals.wording import SEAT_KINDS


@guards.signed_in
@require_safe
def rulebook(request: HttpRequest) -> HttpResponse:
    form = RuleSearchForm(request.GET)
    wanted = form.cleaned_data if form.is_valid() else None
    found = [
        (article, FORCES[article.force])
        for article in all_articles().values()
        if wanted
        and article.mentions(wanted["words"])
        and wanted["seat"] in ("", *article.seats)
        and wanted["force"] in ("", article.force)
    ]
    chapters = [(title, [each for each in found if each[0].chapter == title]) for title in CHAPTERS]
    context = {"filters": form, "count": len(found), "chapters": [each for each in chapters if each[1]]}
    return render(request, "frontend/training/rulebook.html", context)


@guards.signed_in
@require_safe
def rule(request: HttpRequest, rule_id: str) -> HttpResponse:
    article = all_articles().get(rule_id)
    if article is None:
        raise Http404
    related = [
        (other, FORCES[other.force])
        for other in all_articles().values()
        if other is not article and other.citation and set(other.verbs) & set(article.verbs)
        if other.chapter == article.chapter
    ]
    context = {
        "article": article,
        "force": FORCES[article.force],
        "effect": FORCE_EFFECTS[article.force],
        "seats": [SEAT_KINDS[kind] for kind in article.seats if kind in SEAT_KINDS],
        "related": related,
        "exercises": [e.title for e in bundled().values() if e.wrong_move and e.wrong_move.rule == rule_id],
    }
    return render(request, "frontend/training/rule.html", context)
