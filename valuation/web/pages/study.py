"""Step 3: the study, as a form and as its TOML text."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any
from urllib.parse import quote

from starlette.responses import Response

import valuation
from valuation.api.inputs import study_with_tables
from valuation.errors import InputError, Problem
from valuation.files.source import File, decode
from valuation.messages import tr
from valuation.tables.catalogue.lookup import KINDS_FOR_ROLE
from valuation.web.form.answers import changed_items, changed_values, chosen, placed
from valuation.web.form.editing import edited, keys_of, lists_differ, tidy
from valuation.web.form.fields import study_form
from valuation.web.pages.downloads import download
from valuation.web.visit import Visit
from valuation.web.work import REPLACED_STUDY, STUDY, STUDY_FILE, study_text

# Shown first. Every other key follows them, folded.
ESSENTIALS = {
    "fund": ("name", "valuation_date", "assets"),
    "economy": ("basis.interest", "basis.salary_growth", "funding.method"),
    "tables": (
        "basis.tables.mortality",
        "basis.tables.invalid_mortality",
        "basis.tables.invalidity",
        "basis.tables.exoneration",
    ),
    "plan": (
        "plan.preset",
        "plan.reform_date",
        "funding.administration",
        "plan.contributions.member",
        "plan.contributions.employer",
        "plan.contributions.beneficiary",
    ),
}


def show(visit: Visit) -> Response:
    return _page(visit, study_text(visit.fund))


def _page(visit: Visit, text: str, typed: str = "", faults: Sequence[Problem] = ()) -> Response:
    form, opened = study_form(keys_of(text)), visit.answer("open")
    problems = faults or (() if opened else _problems(visit, text))  # a new item is still blank
    return visit.page(
        "study",
        422 if faults else 200,
        text=text,
        typed=typed,
        form=form,
        essentials={part: chosen(form, names) for part, names in ESSENTIALS.items()},
        problems=placed(form, problems),
        opened=opened,
        tables=tables_by_role(visit),
    )


def _problems(visit: Visit, text: str) -> Sequence[Problem]:
    try:
        study_with_tables(File(STUDY_FILE, text.encode()), visit.catalogue)
    except InputError as error:
        return [replace(problem, file=None, line=None) for problem in error.problems]
    return ()


def in_the_forms_words(visit: Visit, problems: Sequence[Problem]) -> Sequence[Problem]:
    """Another step's problems. If they are the study's, they get the remedies of its form."""
    if not visit.workspace or any(problem.file != STUDY_FILE for problem in problems):
        return problems
    found = placed(study_form(keys_of(study_text(visit.fund))), problems)
    return [problem for own in found.values() for problem in own]


def save(visit: Visit) -> Response:
    """Answers are saved even if they are wrong, so that nothing typed is lost.

    Only what differs from the page as it was shown is written, so a key that was changed meanwhile
    in another window stays changed. A list's items go by position, so if that list was changed,
    nothing is written and the page's version is given back as text.
    """
    shown, text = shown_study(visit), study_text(visit.fund)
    form, saved = study_form(keys_of(shown)), keys_of(text)
    values, items = changed_values(form, visit.answers), changed_items(form, visit.answers)
    if not any(lists_differ(form.written, saved, path) for path in values | items):
        save_study(visit, text := edited(edited(text, values), items))
    elif keys_of(own := edited(edited(shown, values), items)) != saved:  # else it was sent twice
        conflict = Problem(
            tr("a list that you changed is no longer as that page showed it"),
            tr("Make the change again here. Or save that page's whole study, from the text below."),
            code="study-changed",
        )
        return _page(visit, text, own, [conflict])
    for path, item in reversed(items.items()):
        name = quote(".".join(map(str, path[:-1] if item is None else path)))
        return visit.go(f"study?open={name}#at-{name}")
    return visit.go(
        "results" if "next" in visit.answers and not _problems(visit, text) else "study?saved"
    )


def shown_study(visit: Visit) -> str:
    """The study's text as it was when the submitted page was made."""
    return tidy(visit.answers.get("shown", ""))


def replace_text(visit: Visit) -> Response:
    """From a TOML file, or from the page's editor. Text that is not TOML changes nothing."""
    files = visit.uploads.get("file") or [File("", visit.answers.get("text", "").encode())]
    try:
        text = loaded(files[0])
    except InputError as error:
        return _page(
            visit, study_text(visit.fund), decode(files[0].content)[:100_000], error.problems
        )
    return replace_study(visit, text)


def replace_study(visit: Visit, text: str) -> Response:
    """Put a whole study in the present one's place, and keep that one so that it can come back."""
    if text == study_text(visit.fund):
        return visit.go("study?saved")
    visit.fund.change(REPLACED_STUDY, visit.fund.read(STUDY))
    save_study(visit, text)
    return visit.go("study?replaced")


def restore(visit: Visit) -> Response:
    """The two studies change places, so this too can be undone."""
    kept = visit.fund.read(REPLACED_STUDY) or visit.fund.read(STUDY)
    return replace_study(visit, kept[0].content.decode())


def loaded(file: File) -> str:
    """A study file's text, once it is known to be TOML."""
    text = tidy(decode(file.content))
    keys_of(text)
    return text


def save_study(visit: Visit, text: str) -> None:
    """The workspace goes by its study's name."""
    file, name = File(STUDY_FILE, text.encode()), keys_of(text).get("name")
    if visit.fund.read(STUDY) != [file]:
        visit.fund.change(STUDY, [file])
    if isinstance(name, str) and name.isprintable() and name.strip():
        visit.fund.rename(name[:200])


def tables_by_role(visit: Visit) -> dict[str, dict[str, Any]]:
    """For each role in a study, the titles of the tables that can serve in it, by id."""
    listed = valuation.list_tables(catalogue=visit.catalogue)
    rows = list(listed[~listed["open"]].sort_values("id")[["id", "title", "kind"]].values)
    return {
        role: {id: title for id, title, kind in rows if kind in kinds}
        for role, kinds in KINDS_FOR_ROLE.items()
    }


def as_file(visit: Visit) -> Response:
    return download(visit.fund.read(STUDY)[0])


ROUTES = [
    ("GET", "/funds/{fund}/study", show),
    ("POST", "/funds/{fund}/study", save),
    ("POST", "/funds/{fund}/study/text", replace_text),
    ("POST", "/funds/{fund}/study/restore", restore),
    ("GET", "/funds/{fund}/study.toml", as_file),
]
