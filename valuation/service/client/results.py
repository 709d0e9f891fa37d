"""Response messages as the result that the library's function would have returned."""

import io
import pkgutil
from collections.abc import Iterable
from functools import partial
from itertools import chain
from typing import Any

import polars as pl
from google.protobuf.message_factory import GetMessageClass

from valuation.service.wire import codec, rows
from valuation.service.wire.methods import METHODS, method_for, sole_field

# By name, so that a call imports only what its own result needs. Any other is a DataFrame.
KINDS = {
    "value": "valuation.api.valuing.valuation:Valuation",
    "check": "valuation.api.valuing.census:Check",
    "starter_study": "builtins:str",
    "report": "valuation.api.valuing.report:Report",
    "filing": "valuation.api.valuing.filing:Filing",
    "check_fluxo": "valuation.reports.fluxo.reading:FlowCheck",
    "compare": "valuation.scenarios.comparison:Outcome",
    "break_even": "valuation.scenarios.break_even:BreakEven",
    "attribute": "valuation.scenarios.attribution:Step",
    "movement": "valuation.gains.results:Movement",
    "sample_year": "valuation.gains.drawing:DrawnYear",
    "risk": "valuation.scenarios.risk:Risk",
    "explain": "valuation.scenarios.explanation:Explanation",
    "get_table": "valuation.tables.description:TableData",
    "import_table": "valuation.tables.description:TableInfo",
    "save_table": "valuation.tables.description:TableInfo",
    "compose_table": "valuation.tables.description:TableInfo",
    "export_table": "builtins:bytes",
    "exposure": "valuation.experience.read.experience:Exposure",
    "fit": "valuation.experience.fitting.fit:Fit",
    "rank": "valuation.experience.adherence.ranking:Ranking",
}


def result_of(function: str, pieces: Iterable[Any]) -> Any:
    """What `function` returns, from the messages of its response."""
    kind = pkgutil.resolve_name(KINDS.get(function, "builtins:object"))
    if function == "compare":
        outcomes = (codec.read(piece.outcome, kind) for piece in pieces)
        return chain([next(outcomes)], outcomes)  # a refusal comes now, as the library's does
    response: Any = GetMessageClass(METHODS[method_for(function)].output_type)()
    for piece in pieces:
        response.MergeFrom(piece)
    name = sole_field(response.DESCRIPTOR)
    if function in ("attribute", "explain"):
        return codec.read_field(response, str(name), tuple[kind, ...])  # type: ignore[valid-type]
    if function == "value":
        return _valuation(response, kind)
    if name == "csv":
        return _frame_in(b"".join(response.csv))
    return codec.read_field(response, name, kind) if name else codec.read(response, kind)


def _valuation(response: Any, kind: Any) -> Any:
    """Its tables are built when they are first asked for, as the library's are."""
    hints = codec.hints(kind)
    eager = {
        name: codec.read_field(response, name, hints[name]) for name in hints if name[0] != "_"
    }
    lazy = {
        field.name: partial(rows.to_polars, getattr(response, field.name), field.message_type)
        for field in response.DESCRIPTOR.fields
        if field.name not in eager
    }
    return kind(**eager, _tables=lazy if response.cash_flows else {})  # none with summary_only


def _frame_in(csv: bytes) -> Any:
    options: dict[str, Any] = {"try_parse_dates": True, "infer_schema_length": None}
    return pl.read_csv(io.BytesIO(csv), schema_overrides={"id": pl.String}, **options).to_pandas()
