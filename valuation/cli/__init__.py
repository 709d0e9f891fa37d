"""The `valuation` command. It only translates: each module here imports its work when it runs."""

import gc
import io
import os
import sys
from importlib import import_module
from typing import Annotated

import typer

from valuation.cli import usage
from valuation.errors import InputError, trouble
from valuation.messages import tr
from valuation.version import VERSION

# The modules that hold the commands, in the order of the help page.
_AREAS = (
    *("valuing.value", "serving.web", "valuing.init", "valuing.census", "valuing.report"),
    *("valuing.filing", "valuing.scenarios", "valuing.movement", "valuing.batch"),
    *("rates.factors", "rates.tables", "rates.experience", "serving.serve", "serving.stored"),
)


def application(wanted: str = "") -> typer.Typer:
    """All the commands. Declaring them takes time, so it stops once it has the `wanted` one."""
    app = typer.Typer(
        help=tr("Actuarial valuation of pension funds."),
        callback=_options,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
    )
    for name in _AREAS:
        area = import_module(f"{__name__}.{name}").commands
        app.add_typer(area)
        if any(command.callback.__name__ == wanted for command in area.registered_commands):
            break
    usage.translate(app)
    return app


def _print_version(wanted: bool) -> None:
    if wanted:
        print(VERSION)
        raise typer.Exit


def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, help=tr("Show the version and exit.")),
    ] = False,
) -> None:
    """Declares the options that go before a command."""


def main() -> None:
    """Run a command. Refused input exits with 2, and trouble with the machine or network with 1."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # our matrices are too small for threads
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # looking for them scans every package
    sys.setswitchinterval(0.0005)  # the readers' threads need the lock often, and briefly
    gc.set_threshold(200_000)  # imports make many objects, and no garbage
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a pipe would otherwise get Windows' code page
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        application(*sys.argv[1:2])(prog_name="valuation")
    except InputError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
    except (OSError, MemoryError) as error:
        print(trouble(error), file=sys.stderr)
        sys.exit(1)
    finally:
        gc.freeze()  # so that the exit does not search it all for garbage
