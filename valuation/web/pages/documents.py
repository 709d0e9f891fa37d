"""Step 6: writing the filing, the board's report and the full results, and downloading them."""

from collections.abc import Container

from starlette.exceptions import HTTPException
from starlette.responses import Response

from valuation.files.source import File
from valuation.messages import tr
from valuation.store.workspaces import Workspace, output_kind
from valuation.web import work
from valuation.web.pages.downloads import download, zipped
from valuation.web.visit import Visit

_OPTIONAL_INPUTS = (work.PREVIOUS, work.PREVIOUS_STUDY, work.HISTORY, work.TEMPLATE)
_SINGLE_FILES = (work.PREVIOUS_STUDY, work.TEMPLATE)


def show(visit: Visit) -> Response:
    version = visit.inputs.version
    return visit.page(
        "documents",
        written={name: visit.fund.sizes(output_kind(name, version)) for name in work.DOCUMENTS},
        inflation=work.inflation_text(visit.fund),
        given={kind: visit.fund.sizes(kind) for kind in _OPTIONAL_INPUTS},
    )


def write(visit: Visit) -> Response:
    document = _known(visit, "document", work.DOCUMENTS)
    typed = visit.answer("inflation")
    if document == "filing" and typed != visit.answer("shown"):
        visit.fund.change(work.INFLATION, [File(work.INFLATION, typed.encode())])
        visit.workspace = Workspace.open(visit.tenant, visit.fund.id)  # at its new version
    return visit.start(tr("Writing the documents"), f"documents#{document}", work.write, document)


def fetch(visit: Visit) -> Response:
    """One of a document's files by its name, or all of them in a zip file."""
    document, name = _known(visit, "document", work.DOCUMENTS), visit.answer("name")
    if not (files := visit.fund.read(output_kind(document, visit.inputs.version), name)):
        return visit.go("documents")  # something changed since, so it must be written again
    return download(files[0] if name else zipped(f"{document}.zip", files))


def change_input(visit: Visit) -> Response:
    kind, added = _known(visit, "kind", _OPTIONAL_INPUTS), visit.uploads.get("files", [])
    if added and kind in _SINGLE_FILES:
        visit.fund.change(kind, added[:1], visit.fund.sizes(kind))
    else:
        visit.fund.change(kind, added, visit.answers.getlist("remove"))
    return visit.go("documents?inputs#inputs")


def _known(visit: Visit, part: str, names: Container[str]) -> str:
    if (name := str(visit.request.path_params[part])) not in names:
        raise HTTPException(404)
    return name


ROUTES = [
    ("GET", "/funds/{fund}/documents", show),
    ("POST", "/funds/{fund}/documents/{document}", write),
    ("GET", "/funds/{fund}/documents/{document}", fetch),
    ("POST", "/funds/{fund}/inputs/{kind}", change_input),
]
