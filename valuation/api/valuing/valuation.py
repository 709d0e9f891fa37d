"""What `value` returns."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from valuation.common.records import flattened, json_text, plain
from valuation.errors import refusal
from valuation.files.formats.frames import as_polars
from valuation.files.writing import Columns, csv_bytes, workbook_bytes
from valuation.funding.summary import Summary
from valuation.messages import tr
from valuation.reports.fluxo.writing import FlowFile, flow_files_by_name

if TYPE_CHECKING:
    import pandas as pd


OF_ENTRANTS = ("future_cash_flows", "future_population", "financial_balance_with_entrants")


@dataclass(frozen=True)
class Valuation:
    """A fund's results. Each DataFrame is built when it is first asked for.

    Attributes:
        summary: The reserves, the balance, the costs, the legal checks and the data's quality.
        flow_files: The Ministry's flow file of each fund and of the future generations, if `value`
            was asked for them.

    Example:
        >>> result = valuation.value("examples/participants.csv", "examples/study.toml")
        >>> len(result.participants), len(result.cash_flows)
        (3000, 150)
    """

    summary: Summary
    flow_files: tuple[FlowFile, ...]
    _tables: Mapping[str, Callable[[], Columns]] = field(repr=False)  # by the names below

    @cached_property
    def participants(self) -> "pd.DataFrame":
        """Each person's present values and reserve, and when an active can first retire."""
        return self._frame("participants")

    @cached_property
    def cash_flows(self) -> "pd.DataFrame":
        """Expected amounts by year, from 1, and by stream."""
        return self._frame("cash_flows")

    @cached_property
    def financial_balance(self) -> "pd.DataFrame":
        """Receipts, payments and assets by year, for the scheme or for each of its funds."""
        return self._frame("financial_balance")

    @cached_property
    def population(self) -> "pd.DataFrame":
        """The expected number of actives, retirees, invalids and pensions in each year."""
        return self._frame("population")

    @cached_property
    def future_cash_flows(self) -> "pd.DataFrame":
        """The cash flows of the new entrants alone; empty if the study has none."""
        return self._frame("future_cash_flows")

    @cached_property
    def future_population(self) -> "pd.DataFrame":
        """The head counts of the new entrants alone; empty if the study has none."""
        return self._frame("future_population")

    @cached_property
    def financial_balance_with_entrants(self) -> "pd.DataFrame":
        """The financial balance of today's members and the entrants; empty if there are none."""
        return self._frame("financial_balance_with_entrants")

    @cached_property
    def amortisation(self) -> "pd.DataFrame":
        """The yearly schedule of each plan in the summary."""
        return self._frame("amortisation")

    @cached_property
    def findings(self) -> "pd.DataFrame":
        """Each row of the participant files that was excluded, filled or doubted."""
        return self._frame("findings")

    def files(self) -> dict[str, bytes]:
        """What `valuation value --out` writes, by file name."""
        files = {f"{n.replace('_', '-')}.csv": csv_bytes(self._tables[n]()) for n in self._names}
        files |= flow_files_by_name(self.flow_files)
        if self.flow_files:
            steps = [{k: v for k, v in vars(f).items() if k != "content"} for f in self.flow_files]
            files["fluxo-reconciliation.json"] = json_text(steps).encode()
        return files | {"summary.json": json_text(self.summary).encode()}

    def workbook(self) -> bytes:
        """The summary and each table as sheets of one xlsx file, with the CSV files' columns."""
        rows = flattened(plain(self.summary))  # less each warning's values, which its text repeats
        keys, values = zip(*(row for row in rows if ".values." not in row[0]), strict=True)
        summary = {
            "key": list(keys),
            "number": [float(v) if type(v) in (int, float) else None for v in values],
            "text": [str(v) if isinstance(v, str | bool) else None for v in values],
        }
        names = sorted(self._names, key=lambda name: (name != "participants", name))
        tables = {name.replace("_", "-"): as_polars(self._tables[name]()) for name in names}
        amounts = (c.name for table in tables.values() for c in table if c.dtype.is_float())
        formats = dict.fromkeys(amounts, "#,##0.00") | {"number": "#,##0.00####"}
        return workbook_bytes({"summary": summary, **tables}, formats=formats)

    @property
    def _names(self) -> list[str]:
        """The tables that are worth saving."""
        return [n for n in self._tables if self.summary.future_generations or n not in OF_ENTRANTS]

    def _frame(self, name: str) -> "pd.DataFrame":
        if name not in self._tables:
            message = tr("only the summary was asked for")
            remedy = tr("Value the fund again without summary_only.")
            raise refusal(message, remedy, field=name, code="summary-only")
        return as_polars(self._tables[name]()).to_pandas()
