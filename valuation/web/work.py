"""What the pages ask of the library. Each function runs in a worker, and reads the store there."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import valuation
from valuation.api.inputs import fund_of, study_with_tables
from valuation.api.valuing.census import Check, survey
from valuation.census.summaries.survey import Survey
from valuation.common.progress import Progress
from valuation.errors import InputError, Problem, refusal
from valuation.experience.adherence.ranking import Ranking
from valuation.files.source import File
from valuation.files.writing import workbook_bytes
from valuation.funding.summary import Summary
from valuation.messages import current_language, tr
from valuation.reports.board.contents import contents
from valuation.reports.board.facts import glance
from valuation.reports.document.formats import writing
from valuation.reports.document.model import Document, numbered
from valuation.scenarios.explanation import Explanation
from valuation.store.database import open_database
from valuation.store.saved_tables import StoredTables
from valuation.store.tenant import Tenant
from valuation.store.workspaces import Workspace
from valuation.study.study import Study
from valuation.tables.catalogue import Catalogue
from valuation.web.form.controls import NumberControl

# The kinds of file that a workspace holds.
REGISTER, STUDY, HISTORY = "register", "study", "history"
PREVIOUS, PREVIOUS_STUDY, TEMPLATE = "previous", "previous-study", "template"
REPLACED_STUDY = "replaced-study"  # the one before the last that was loaded whole
INFLATION = "inflation"  # since the previous valuation, as it was typed
STUDY_FILE = "study.toml"

KIND_OF_FINDING = ("code", "file", "sheet", "column")
_ROWS_OF_A_FINDING = 50
_SUGGESTED_IDS = 200
_ON_OTHER_PAGES = ("tables", "sensitivity", "quality", "assumptions")  # of the report's sections


@dataclass(frozen=True)
class StoredInputs:
    """Where a fund's files are, and which version of them a page saw."""

    address: str
    tenant: str
    quota_mib: int | None
    workspace: str
    version: str

    @property
    def fund(self) -> Workspace:
        return Workspace.open(self._tenant(), self.workspace)

    @property
    def catalogue(self) -> Catalogue:
        return catalogue_of(self._tenant())

    def register(self) -> list[File]:
        if not (files := self.fund.read(REGISTER)):
            remedy = tr("Add its files in step 1.")
            raise refusal(tr("this fund has no register yet"), remedy, code="no-register")
        return files

    def study(self) -> File:
        return self.fund.read(STUDY)[0]

    def _tenant(self) -> Tenant:
        return Tenant(open_database(self.address), self.tenant, self.quota_mib)


@lru_cache(maxsize=64)
def catalogue_of(tenant: Tenant) -> Catalogue:
    return Catalogue(StoredTables(tenant))


def study_text(fund: Workspace) -> str:
    return fund.read(STUDY)[0].content.decode()


def inflation_text(fund: Workspace) -> str:
    return "".join(file.content.decode() for file in fund.read(INFLATION))


@dataclass(frozen=True)
class Inspection:
    """How the register was read, and either its faults or why its rows could not be checked."""

    survey: Survey
    check: Check | None
    problems: Sequence[Problem] = ()


def inspect(inputs: StoredInputs, progress: Progress) -> Inspection:
    files, study = inputs.register(), inputs.study()
    found = survey(files, study)
    progress(0.5)
    try:
        check = valuation.check(files, study)
    except InputError as error:
        return Inspection(found, None, error.problems)
    kinds = check.findings.groupby(list(KIND_OF_FINDING), dropna=False, sort=False)
    return Inspection(found, replace(check, findings=kinds.head(_ROWS_OF_A_FINDING)))


def findings_workbook(inputs: StoredInputs, progress: Progress) -> File:
    findings = valuation.check(inputs.register(), inputs.study()).findings
    return File("findings.xlsx", workbook_bytes({"findings": findings}))


@dataclass(frozen=True)
class Overview:
    """A valuation as the board's report tells it. `headline` is never by the aggregate method."""

    document: Document
    headline: Summary
    some_ids: Sequence[str]
    study: Study


def overview(inputs: StoredInputs, text: str, progress: Progress) -> Overview:
    """The fund under a study's text, which may be a what-if that is not saved."""
    study, _ = study_with_tables(File(STUDY_FILE, text.encode()), inputs.catalogue)
    with writing(current_language(), study.currency):
        facts = glance(fund_of(inputs.register(), inputs.catalogue), study, progress)
        document = numbered(contents(facts, without=_ON_OTHER_PAGES))
    ids = facts.reading.ids.head(_SUGGESTED_IDS).drop_nulls().unique(maintain_order=True).to_list()
    return Overview(document, facts.base.summary, ids, study)


def explain(inputs: StoredInputs, id: str, progress: Progress) -> tuple[Explanation, ...]:
    files, study = inputs.register(), inputs.study()
    return valuation.explain(files, study, id, progress=progress, catalogue=inputs.catalogue)


def import_table(
    inputs: StoredInputs, files: list[File], options: Mapping[str, Any], progress: Progress
) -> None:
    valuation.import_table(files, **options, catalogue=inputs.catalogue)


def rank(inputs: StoredInputs, options: tuple[tuple[str, Any], ...], progress: Progress) -> Ranking:
    history = inputs.fund.read(HISTORY)
    return valuation.rank(
        history, **dict(options), plot="svg", progress=progress, catalogue=inputs.catalogue
    )


def write(inputs: StoredInputs, document: str, progress: Progress) -> None:
    """Make one of `DOCUMENTS`, and keep its files in the workspace."""
    common = {"progress": progress, "catalogue": inputs.catalogue}
    made = DOCUMENTS[document](inputs.fund, inputs.register(), inputs.study(), **common)
    inputs.fund.keep_outputs(document, inputs.version, [File(*each) for each in made.items()])


def _filing(fund: Workspace, files: list[File], study: File, **common: Any) -> dict[str, bytes]:
    given = {kind: fund.read(kind) for kind in (PREVIOUS, PREVIOUS_STUDY, HISTORY, TEMPLATE)}
    return valuation.filing(
        files,
        study,
        previous=given[PREVIOUS] or None,
        previous_study=next(iter(given[PREVIOUS_STUDY]), None),
        inflation=_inflation(fund) if given[PREVIOUS] else None,
        history=given[HISTORY] or None,
        template=next(iter(given[TEMPLATE]), None),
        **common,
    ).files()


def _inflation(fund: Workspace) -> Any:
    control = NumberControl("fraction")
    if remedy := control.remedy(rate := control.read([inflation_text(fund)])):
        message = tr("the inflation since last year is not a rate")
        raise refusal(message, remedy, value=rate, code="invalid-value")
    return rate


def _report(fund: Workspace, files: list[File], study: File, **common: Any) -> dict[str, bytes]:
    report = valuation.report(files, study, language=current_language(), **common)
    return {"report.html": report.html, "report.xlsx": report.workbook}


def _results(fund: Workspace, files: list[File], study: File, **common: Any) -> dict[str, bytes]:
    result = valuation.value(files, study, flow_files=True, **common)
    return {"results.xlsx": result.workbook(), **result.files()}


DOCUMENTS = {"filing": _filing, "report": _report, "results": _results}
