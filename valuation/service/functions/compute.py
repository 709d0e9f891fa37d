"""Calling the library for a request, in a call or in a job."""

import inspect
from collections.abc import Iterator
from concurrent.futures import Executor
from functools import lru_cache
from typing import Any

from google.protobuf.message import Message
from google.protobuf.message_factory import GetMessageClass

import valuation
from valuation.common.progress import Progress
from valuation.errors import InputError, refusal
from valuation.messages import tr
from valuation.service.functions.arguments import arguments_of, missing
from valuation.service.functions.responses import responses
from valuation.service.wire.methods import METHODS, function_of, name_for
from valuation.store import schema
from valuation.store.saved_tables import StoredTables
from valuation.store.tenant import Tenant
from valuation.tables.catalogue import Catalogue

_OF_THE_SERVICE = ("page_size", "page_token")  # fields that are no arguments


def compute(
    request: Any,
    tenant: Tenant,
    max_rows: int,
    progress: Progress,
    executor: Executor | None = None,
) -> Iterator[Message]:
    """Call the request's function on the tenant's tables, and return the response's messages."""
    method = METHODS[name_for(request)]
    function = getattr(valuation, function_of(name_for(request)))
    parameters = inspect.signature(function).parameters
    given = arguments_of(request, tenant, max_rows)
    options = {name: given.pop(name) for name in _OF_THE_SERVICE if name in given}
    if absent := [n for n, p in parameters.items() if p.default is p.empty and n not in given]:
        raise InputError(*map(missing, absent))
    ours = {"catalogue": _catalogue(tenant), "progress": progress, "executor": executor}
    result = function(**given, **{name: ours[name] for name in ours if name in parameters})
    if method.name == "ListTables":
        result = _page(result, **options)
    elif method.name == "ComputeFactors":
        result = result["value"].tolist()
    kind = GetMessageClass(method.output_type)
    if method.name == "Compare":
        return (next(responses(kind, outcome, streamed=False)) for outcome in result)
    return responses(kind, result, method.server_streaming)


def stored_request(tenant: Tenant, job: str, kind: str) -> Any:
    """The request that a job was submitted with."""
    content = b"".join(tenant.parts(schema.jobs, job, schema.request_parts))
    return GetMessageClass(METHODS[kind].input_type).FromString(content)


@lru_cache(maxsize=64)
def _catalogue(tenant: Tenant) -> Catalogue:
    return Catalogue(StoredTables(tenant))


def not_a_page(field: str) -> InputError:
    return refusal(
        tr("not a page"), tr("Start again from the first."), code="not-a-page", field=field
    )


def _page(tables: Any, page_size: int = 0, page_token: str = "") -> dict[str, Any]:
    """One page of the catalogue. Its token is the position of its first table."""
    if page_size < 0 or page_token not in ("", *map(str, range(len(tables) + 1))):
        raise not_a_page("page_size" if page_size < 0 else "page_token")
    start = int(page_token or 0)
    end = start + (page_size or len(tables))
    return {"tables": tables[start:end], "next_page_token": str(end) if end < len(tables) else ""}
