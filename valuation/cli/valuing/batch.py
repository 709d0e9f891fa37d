"""The command `batch`."""

from contextlib import nullcontext
from pathlib import Path
from typing import Annotated

import typer

from valuation.cli.options import Format, FormatOption, ServerOption, backend
from valuation.cli.output import print_frame, progress_bar, warn
from valuation.errors import InputError, Problem
from valuation.messages import tr

commands = typer.Typer()


@commands.command(
    help=tr("Value many funds. A bad one fails alone, and a rerun skips those that are done.")
)
def batch(
    funds: Annotated[Path, typer.Argument(help=tr("A folder of funds, or a manifest of them."))],
    out: Annotated[Path, typer.Option(metavar="DIR", help=tr("Where the results go."))],
    study: Annotated[
        Path | None, typer.Option(help=tr("The study of the funds that have none."))
    ] = None,
    workers: Annotated[
        int | None, typer.Option(help=tr("Funds to value at once. By default, one for each core."))
    ] = None,
    scheduler: Annotated[str | None, typer.Option(help=tr("A Dask scheduler's address."))] = None,
    style: FormatOption = Format.TEXT,
    server: ServerOption = None,
) -> None:
    valuer = backend(server)
    # Closing the client ends its calls, which would otherwise keep the command going after Ctrl-C.
    with valuer if server else nullcontext(), progress_bar(tr("Valuing")) as progress:
        table = valuer.batch(
            funds, out, study=study, workers=workers, scheduler=scheduler, progress=progress
        )
    failed, doubted = table[table["status"] == "failed"], table.dropna(subset="doubts")
    money = {
        "reserve": tr("Reserve"),
        "assets": tr("Assets"),
        "balance": tr("Balance"),
        "balance_at_plan_rates": tr("Balance at the plan's rates"),
    }
    labels = {"fund": tr("Fund"), "status": tr("Outcome"), "method": tr("Method"), **money}
    if style is Format.TEXT:
        words = {"valued": tr("valued"), "unchanged": tr("unchanged"), "failed": tr("failed")}
        table = table[list(labels)].assign(status=[str(words[each]) for each in table["status"]])
    print_frame(table, style, dict.fromkeys(money, "z,.0f"), labels)
    doubts = zip(doubted["fund"], doubted["doubts"], strict=True)
    warn(*(Problem(text, file=fund, code="fund-doubted") for fund, text in doubts))
    errors = zip(failed["fund"], failed["error"], strict=True)
    if problems := [Problem(e.rstrip("."), file=fund, code="fund-failed") for fund, e in errors]:
        raise InputError(*problems)
