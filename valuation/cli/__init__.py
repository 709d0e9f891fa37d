"""The `valuation` command. It only translates: each module here imports its work when it runs."""

import os
import sys

import typer

from valuation.errors import InputError

app = typer.Typer(
    help="Actuarial valuation of pension funds.",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
)


def main() -> None:
    """Run a command. Refused input exits with 2, and trouble with the machine or network with 1."""
    # The engine has threads of its own, and its matrices are too small to gain from more.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    import importlib
    import pkgutil

    for module in pkgutil.iter_modules(__path__):
        commands = getattr(importlib.import_module(f"{__name__}.{module.name}"), "commands", None)
        if commands is not None:
            app.add_typer(commands)
    try:
        app()
    except InputError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
    except OSError as error:
        print(error, file=sys.stderr)
        sys.exit(1)
