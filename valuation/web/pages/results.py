"""Step 4: the valuation, what a change of interest or tables would do to it, and one person."""

from starlette.responses import Response

from valuation.errors import InputError, Problem
from valuation.files.source import digest
from valuation.messages import current_language, tr
from valuation.reports.document.formats import writing
from valuation.reports.document.model import Chart
from valuation.reports.labels import RESULT, verdict
from valuation.scenarios.unreached import unreached
from valuation.web import charts, work
from valuation.web.form.answers import changed_values, chosen, placed
from valuation.web.form.editing import edited, keys_of
from valuation.web.form.fields import study_form
from valuation.web.pages.study import save_study, tables_by_role
from valuation.web.visit import Visit
from valuation.web.words import CAREER_COLUMNS

WHAT_IF = ("basis.interest", "basis.tables.mortality", "basis.tables.invalid_mortality")


def show(visit: Visit) -> Response:
    """A what-if is in the address, so it changes nothing until it is kept."""
    text = work.study_text(visit.fund)
    if _is_outdated(visit, text):
        return visit.go("results?outdated")
    tried = _tried(visit, text)
    base = shown = _valued(visit, text)
    problems: tuple[Problem, ...] = ()
    try:
        shown = _valued(visit, tried)
    except InputError as error:
        problems = error.problems
    form = study_form(keys_of(tried))
    parts = {each.key: each.tab for each in shown.document.sections} | {"person": tr("One person")}
    with writing(current_language(), shown.study.currency):
        return visit.page(
            "results",
            shown=shown,
            base=None if shown is base else base.headline,
            verdict=(sign := verdict(shown.headline.balance)),
            verdict_label=RESULT[sign],
            parts=parts,
            part=part if (part := visit.answer("part")) in parts else next(iter(parts)),
            fields=chosen(form, WHAT_IF),
            fingerprint=_fingerprint(text),
            problems=placed(form, problems),
            unreached=list(unreached(base.study, shown.study, WHAT_IF)),
            tables=tables_by_role(visit),
        )


def chart(visit: Visit) -> Response:
    text = work.study_text(visit.fund)
    if _is_outdated(visit, text):
        return Response(status_code=404)
    shown, number = _valued(visit, _tried(visit, text)), visit.request.path_params["number"]
    for block in shown.document.blocks:
        if isinstance(block, Chart) and block.number == number:
            with writing(current_language(), shown.study.currency):
                return charts.image(block, "narrow" in visit.answers)
    return Response(status_code=404)


def keep(visit: Visit) -> Response:
    text = work.study_text(visit.fund)
    if _is_outdated(visit, text):
        return visit.go("results?outdated")
    save_study(visit, _tried(visit, text))
    return visit.go("results")


def _fingerprint(text: str) -> str:
    return digest(text.encode())[:12]


def _is_outdated(visit: Visit, text: str) -> bool:
    """Whether the what-if was made of an earlier study, whose values would pass for changes."""
    return visit.answer("study") not in ("", _fingerprint(text))


def _tried(visit: Visit, text: str) -> str:
    changes = changed_values(study_form(keys_of(text)), visit.answers)
    return edited(text, changes) if changes else text


def _valued(visit: Visit, text: str) -> work.Overview:
    return visit.computed(tr("Valuing the fund"), work.overview, text)


def person(visit: Visit) -> Response:
    try:
        people = visit.computed(tr("Following one person"), work.explain, visit.answer("id"))
    except InputError as error:
        return visit.page("person", 422, people=(), problems=error.problems)
    traced = [(each, each.years.dropna(axis=1, how="all")) for each in people]
    return visit.page("person", people=traced, problems=(), columns=CAREER_COLUMNS)


ROUTES = [
    ("GET", "/funds/{fund}/results", show),
    ("POST", "/funds/{fund}/results", keep),
    ("GET", "/funds/{fund}/results/chart/{number:int}", chart),
    ("GET", "/funds/{fund}/results/person", person),
]
