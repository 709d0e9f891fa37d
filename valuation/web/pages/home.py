"""Step 1: starting from a register or the example, and finding earlier work again."""

import datetime
from collections.abc import Sequence
from pathlib import PurePath

from starlette.responses import Response

import valuation
from valuation.errors import refusal
from valuation.files.source import File
from valuation.files.writing import csv_bytes
from valuation.messages import tr
from valuation.store.workspaces import Workspace
from valuation.web.form.editing import Changes, edited
from valuation.web.pages.study import loaded, replace_study, save_study
from valuation.web.visit import Visit
from valuation.web.work import HISTORY, REGISTER

_EXAMPLE: Changes = {
    ("assets",): 500_000_000,
    ("plan", "contributions", "employer"): 0.22,
    ("filing", "history_start"): datetime.date(2015, 1, 1),
    ("filing", "history_end"): datetime.date(2024, 12, 31),
}


def home(visit: Visit) -> Response:
    return visit.page("home", workspaces=Workspace.all(visit.tenant))


def create(visit: Visit) -> Response:
    files, study = _dropped(visit)
    name = PurePath(visit.uploads["files"][0].name).stem
    _begin(visit, name, study or edited(valuation.starter_study(), {("name",): name}), files)
    return visit.go("reading" if files else "")


def create_example(visit: Visit) -> Response:
    name = str(tr("Example fund (made-up people)"))
    study = edited(valuation.starter_study(), {("name",): name, **_EXAMPLE})
    _begin(visit, name, study, [File("participants.csv", csv_bytes(valuation.sample(3000, 1)))])
    visit.fund.change(
        HISTORY, [File("made-up-history.csv", csv_bytes(valuation.sample_history(5000, 1)))]
    )
    return visit.go("reading")


def _begin(visit: Visit, name: str, study: str, files: Sequence[File]) -> None:
    fund = visit.workspace = Workspace.create(visit.tenant, name)
    try:
        save_study(visit, study)
        fund.change(REGISTER, files)
    except Exception:
        visit.workspace = None
        fund.delete()
        raise


def register(visit: Visit) -> Response:
    return visit.page("register", files=visit.fund.sizes(REGISTER))


def change_register(visit: Visit) -> Response:
    if removed := visit.answers.getlist("remove"):
        visit.fund.change(REGISTER, removed=removed)
        return visit.go("")
    files, study = _dropped(visit)
    visit.fund.change(REGISTER, files)
    return replace_study(visit, study) if study else visit.go("")


def _dropped(visit: Visit) -> tuple[list[File], str | None]:
    """The register's files, and the study if one was dropped with them."""
    if not (files := visit.uploads.get("files")):
        raise refusal(tr("no file was chosen"), tr("Choose a file first."), code="no-file")
    studies = [file for file in files if file.name.lower().endswith(".toml")]
    return [file for file in files if file not in studies], loaded(studies[0]) if studies else None


def delete(visit: Visit) -> Response:
    visit.tasks.drop(lambda task: task.base == visit.base)
    visit.fund.delete()
    visit.workspace = None
    return visit.go("")


ROUTES = [
    ("GET", "/", home),
    ("POST", "/funds", create),
    ("POST", "/example", create_example),
    ("GET", "/funds/{fund}/", register),
    ("POST", "/funds/{fund}/register", change_register),
    ("POST", "/funds/{fund}/delete", delete),
]
