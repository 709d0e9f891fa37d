"""The commands `value` and `fluxo`."""

from pathlib import Path
from typing import Annotated

import typer

from valuation.cli.options import (
    Format,
    FormatOption,
    ParticipantFiles,
    ServerOption,
    StudyOption,
    backend,
)
from valuation.cli.output import print_record, progress_bar, save_results, warn
from valuation.errors import InputError, refusal
from valuation.messages import tr

commands = typer.Typer()


@commands.command(help=tr("Value a fund: its reserves, cash flows and balance (EFA)."))
def value(
    files: ParticipantFiles,
    study: StudyOption,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help=tr("Write the full results and the flow file.")),
    ] = None,
    workbook: Annotated[
        bool | None,
        typer.Option(
            "--workbook/--no-workbook",
            help=tr("With --out, also write results.xlsx; by default, for up to 20,000 people."),
        ),
    ] = None,
    style: FormatOption = Format.TEXT,
    server: ServerOption = None,
) -> None:
    from valuation.files.opening import prefetch

    if workbook and not out:
        remedy = tr("Give --out too.")
        raise refusal(tr("needs a folder"), remedy, field="--workbook", code="workbook-needs-out")
    sources = files if server else prefetch(files)  # before the slow imports
    from valuation.census.summaries.quality import brief_warnings
    from valuation.reports.terminal import balance_sheet

    with progress_bar(tr("Valuing")) as progress:
        result = backend(server).value(
            sources, study, flow_files=bool(out), summary_only=not out, progress=progress
        )
    if out:
        save_results(result, out, [*files, study], workbook)
    warn(*brief_warnings(result.summary.quality, with_doubts=style is not Format.TEXT))
    if style is Format.TEXT:
        print(balance_sheet(result.summary))
    else:
        print_record(result.summary, style)


@commands.command(help=tr("Read a flow file (fluxo atuarial) and check its formulas."))
def fluxo(
    file: Annotated[Path, typer.Argument(help=tr("A flow file in the Ministry's 67 columns."))],
    interest: Annotated[
        float | None, typer.Option(help=tr("The rate for the duration; by default the file's own."))
    ] = None,
    style: FormatOption = Format.TEXT,
    server: ServerOption = None,
) -> None:
    check = backend(server).check_fluxo(file, interest)
    labels = {
        "result": tr("Actuarial result"),
        "filed_result": tr("Result as filed"),
        "duration": tr("Duration, in years"),
        "interest": tr("Interest for the duration"),
        "first_year": tr("First year"),
        "assets": tr("Assets"),
        "pv_salaries": tr("Present value of salaries"),
        "pv_receipts": tr("Present value of receipts"),
        "pv_payments": tr("Present value of payments"),
    }
    print_record(check, style, {"duration": ".4f", "interest": ".2%", "first_year": "d"}, labels)
    if check.problems:
        raise InputError(*check.problems[:20])
