"""The options that commands share, and where their work is done."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"
    CSV = "csv"


FormatOption = Annotated[Format, typer.Option("--format", help="How to print the result.")]
ServerOption = Annotated[
    str | None,
    typer.Option("--server", metavar="HOST:PORT", help="Send the work to this service."),
]
StudyOption = Annotated[Path, typer.Option("--study", help="The study, a TOML file.")]
ParticipantFiles = Annotated[
    list[Path], typer.Argument(metavar="FILE...", help="Participant files or workbooks.")
]


def backend(server: str | None) -> Any:
    """The library itself, or a client of the service that has the same functions."""
    import valuation

    return valuation.connect(server) if server else valuation
