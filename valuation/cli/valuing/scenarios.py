"""The commands `compare`, `break-even`, `attribute`, `risk` and `explain`."""

import tomllib
from pathlib import Path
from typing import Annotated, Any

import typer

from valuation.cli.options import (
    Format,
    FormatOption,
    ParticipantFiles,
    ServerOption,
    StudyOption,
    backend,
    cores_for,
)
from valuation.cli.output import (
    print_frame,
    print_json,
    print_record,
    print_rows,
    progress_bar,
    warn,
)
from valuation.common.records import plain
from valuation.errors import refusal
from valuation.messages import tr, tr_sense

commands = typer.Typer()

_MONEY, _CHANGE = "z,.0f", "+z,.0f"
_LABELS = {
    "scenario": tr("Scenario"),
    "keys": tr("Keys changed"),
    "reserve": tr("Reserve"),
    "balance": tr_sense("assets less reserve", "Balance"),
    "balance_at_plan_rates": tr("At the plan's rates"),
    "equilibrium_rate": tr("Equilibrium rate"),
    "duration": tr("Duration"),
    **dict.fromkeys(("reserve_change", "balance_change", "shift"), tr("Change")),
    **dict.fromkeys(("equilibrium_rate_change", "duration_change"), tr("Change")),
    "interest": tr("Interest rate"),
    "interest_change": tr("Change in the interest rate"),
    "mortality_load": tr("Load on mortality"),
    "method": tr("Funding method"),
    "runs": tr("Futures drawn"),
    "seed": tr("Seed"),
    "assets": tr("Assets"),
    "mean": tr("Mean liability"),
    "standard_error": tr("Standard error of the mean"),
    "standard_deviation": tr("Standard deviation"),
    "chance_assets_suffice": tr("Chance that assets suffice"),
    "percent": tr("Percentile"),
    "liability": tr("Liability"),
    "table": tr_sense("of rates", "Table"),
    "standard_deviations": tr("In standard deviations"),
    "status": tr("Status"),
    "age": tr("Age"),
    "tenure": tr("Years since hire"),
    "service": tr("Years of service"),
    "contribution_rate": tr("Contribution rate"),
}


@commands.command(help=tr("Value one fund under many scenarios."))
def compare(
    files: ParticipantFiles,
    study: StudyOption,
    vary: Annotated[
        list[str] | None,
        typer.Option(metavar="KEY=A,B,...", help=tr("Values to try for a key of the study.")),
    ] = None,
    grid: Annotated[
        bool, typer.Option("--grid", help=tr("Try every combination of them."))
    ] = False,
    scenarios: Annotated[
        Path | None, typer.Option(help=tr("A TOML file of named scenarios."))
    ] = None,
    all_tables: Annotated[
        bool, typer.Option("--all-tables", help=tr("Try every mortality table."))
    ] = False,
    sensitivity: Annotated[
        bool, typer.Option("--sensitivity", help=tr("Try the standard set of changes."))
    ] = False,
    style: FormatOption = Format.TEXT,
    server: ServerOption = None,
) -> None:
    values = _variations(vary or [])
    about = sum(map(len, values.values())) + 10 * any((grid, scenarios, all_tables, sensitivity))
    with cores_for(() if server else files, about), progress_bar(tr("Comparing")) as progress:
        from valuation import scenarios_from  # slow, so the workers start meanwhile
        from valuation.scenarios.variants import LABELS

        wanted = scenarios_from(values, grid=grid, file=scenarios)
        if not (wanted or all_tables or sensitivity):
            remedy = tr("Give --vary, --scenarios, --all-tables or --sensitivity.")
            raise refusal(tr("nothing to compare"), remedy, code="nothing-to-compare")
        sets = {"all_tables": all_tables, "sensitivity": sensitivity}
        outcomes = list(backend(server).compare(files, study, wanted, **sets, progress=progress))
    notes = dict.fromkeys(note for outcome in outcomes for note in outcome.summary.notes)
    from valuation.census.summaries.quality import brief_warnings

    warn(*brief_warnings(outcomes[0].summary.quality), *notes)
    if style is Format.JSON:
        print_json(outcomes)
        return
    rows = []
    for outcome in outcomes:
        label = LABELS.get(outcome.name) if style is Format.TEXT else None
        rows.append({"scenario": label or outcome.name})
        for name, change in vars(outcome.difference).items():
            rows[-1] |= {name: getattr(outcome.summary, name), f"{name}_change": change}
        if any(each.summary.method == "aggregate" for each in outcomes):
            rows[-1]["balance_at_plan_rates"] = outcome.summary.balance_at_plan_rates
    formats = {"reserve": ",.0f", "balance": "z,.0f", "equilibrium_rate": ".2%", "duration": ".2f"}
    changes = {f"{name}_change": f"+z{spec.lstrip('z')}" for name, spec in formats.items()}
    print_rows(rows, style, formats | changes | {"balance_at_plan_rates": _MONEY}, _LABELS)


def _variations(options: list[str]) -> dict[str, list[Any]]:
    vary: dict[str, list[Any]] = {}
    for option in options:
        key, _, text = option.partition("=")
        if not (key.strip() and text.strip()):
            message, remedy = tr("not KEY=A,B"), tr("Write it as in basis.interest=0.04,0.05.")
            raise refusal(message, remedy, field="--vary", value=option, code="invalid-value")
        values = _literal(f"[{text}]")
        if not isinstance(values, list):
            values = [_literal(part.strip()) for part in text.split(",")]
        vary.setdefault(key.strip(), []).extend(values)
    return vary


def _literal(text: str) -> Any:
    """A value as a study would write it. A table's name needs no quotes."""
    try:
        return tomllib.loads(f"value = {text}")["value"]
    except (ValueError, RecursionError):
        return text


@commands.command(
    help=tr("Find the interest rate, and the load on mortality, that balance the fund.")
)
def break_even(
    files: ParticipantFiles,
    study: StudyOption,
    style: FormatOption = Format.TEXT,
    server: ServerOption = None,
) -> None:
    with progress_bar(tr("Solving")) as progress:
        found = backend(server).break_even(files, study, progress=progress)
    warn(*found.warnings)
    formats = {"interest": ".4%", "interest_change": "+.4%", "mortality_load": "+.2%"}
    print_record(found, style, formats, _LABELS)
    if found.interest_change is None:
        warn(tr("no interest rate within reach balances the fund."))
    if found.mortality_load is None:
        warn(tr("no load within reach balances the fund."))


@commands.command(help=tr("Split the difference between two studies among the keys that differ."))
def attribute(
    files: ParticipantFiles,
    study: StudyOption,
    to: Annotated[Path, typer.Option(help=tr("The study to walk to."))],
    style: FormatOption = Format.TEXT,
    server: ServerOption = None,
) -> None:
    with progress_bar(tr("Attributing")) as progress:
        steps = backend(server).attribute(files, study, to, progress=progress)
    warn(*(warning for step in steps for warning in step.warnings))
    if style is Format.JSON:
        print_json(steps)
        return
    start = tr_sense("of a walk", "start") if style is Format.TEXT else "start"
    rows = [plain(step) | {"keys": ", ".join(step.keys) or start} for step in steps]
    rows = [{name: cell for name, cell in row.items() if name != "warnings"} for row in rows]
    formats = dict.fromkeys(("reserve", "balance"), _MONEY)
    print_rows(rows, style, formats | {f"{name}_change": _CHANGE for name in formats}, _LABELS)


@commands.command(
    help=tr("Set the spread from random deaths and exits beside the shift from another table.")
)
def risk(
    files: ParticipantFiles,
    study: StudyOption,
    tables: Annotated[
        list[str] | None,
        typer.Option("--table", help=tr("A mortality table to set beside chance.")),
    ] = None,
    runs: Annotated[int, typer.Option(help=tr("How many futures to draw."))] = 1000,
    seed: Annotated[int, typer.Option(help=tr("The same seed draws the same futures."))] = 0,
    style: FormatOption = Format.TEXT,
    server: ServerOption = None,
) -> None:
    with progress_bar(tr("Simulating")) as progress:
        options = {"tables": tables or (), "runs": runs, "seed": seed}
        found = backend(server).risk(files, study, **options, progress=progress)
    warn(*found.warnings)
    print_record(found, style, {"chance_assets_suffice": ".1%", "runs": ","}, _LABELS)
    if style is Format.TEXT:
        formats = {"liability": _MONEY, "reserve": _MONEY, "shift": _CHANGE}
        for rows in (found.percentiles, found.shifts):
            print()
            print_rows(plain(rows), style, formats | {"standard_deviations": "+z.1f"}, _LABELS)


@commands.command(help=tr("Trace one person's reserve year by year."))
def explain(
    id: Annotated[str, typer.Argument(help=tr("The person's id in the participant file."))],
    files: ParticipantFiles,
    study: StudyOption,
    style: FormatOption = Format.TEXT,
    server: ServerOption = None,
) -> None:
    with progress_bar(tr("Valuing")) as progress:
        people = backend(server).explain(files, study, id, progress=progress)
    warn(*people[0].warnings)
    if style is Format.JSON:
        print_json(people)
        return
    if style is Format.CSV:
        print_rows([row for person in people for row in plain(person.years)], style)
        return
    for person in people:
        print_record(person, style, {"contribution_rate": ".4%"}, _LABELS)
        years = person.years.dropna(axis=1, how="all")
        money = ("salary", "benefit", "value", "contribution", "reserve")
        formats = {n: "z,.2f" if any(w in n for w in money) else ".6f" for n in years.columns[2:]}
        print()
        print_frame(years, style, formats)
