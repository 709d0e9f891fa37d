"""All that programs may rely on, a fact to a line.

After adding to it, run `python -m tests.compatibility.surface` to pin the new lines.
"""

import dataclasses
import inspect
import typing
from datetime import date
from pathlib import Path

import pydantic
import typer

import valuation
from tests.funds import CASES
from valuation.cli import application
from valuation.service.client.client import Client

PINNED = Path(__file__).with_name("surface.txt")


def function(name, code):
    yield f"python {name}"
    for position, parameter in enumerate(inspect.signature(code).parameters.values()):
        if parameter.name in ("self", "catalogue"):
            continue
        place = "keyword" if parameter.kind is parameter.KEYWORD_ONLY else f"at {position}"
        default = "given" if callable(parameter.default) else repr(parameter.default)
        default = "required" if parameter.default is parameter.empty else f"default {default}"
        yield f"python {name}({parameter.name}) {place}, {default}"


def python():
    for name in valuation.__all__:
        thing = getattr(valuation, name)
        yield from function(name, thing) if inspect.isfunction(thing) else [f"python {name}"]
    for name, method in inspect.getmembers(Client, inspect.isfunction):
        if not name.startswith("_"):
            yield from function(f"connect().{name}", method)


def commands(command, path):
    yield f"command {path}"
    for name, inner in getattr(command, "commands", {}).items():
        yield from commands(inner, f"{path} {name}")
    for position, option in enumerate(command.params):
        names = [*option.opts, *option.secondary_opts]
        for name in names if names[0].startswith("-") else [f"argument {position}"]:
            default = getattr(option.default, "value", option.default)
            need = "required" if option.required else f"default {default}"
            yield f"command {path} {name}, {need}"


def inner_types(annotation):
    yield annotation
    for argument in typing.get_args(annotation):
        yield from inner_types(argument)


def study_keys(model, path, within=()):
    model.model_rebuild()
    for name, field in model.model_fields.items():
        default = "required" if field.is_required() else f"default {field.default!r}"
        yield f"study {path}{name}" + ("" if field.default_factory else f", {default}")
        for kind in inner_types(field.annotation):
            if typing.get_origin(kind) is typing.Literal:
                yield from (f"study {path}{name} = {word}" for word in typing.get_args(kind))
            elif inspect.isclass(kind) and issubclass(kind, pydantic.BaseModel):
                shared = kind.__name__ in ("BySex", "Formula", "Derived")
                if kind not in within:
                    prefix = f"<{kind.__name__}>." if shared else f"{path}{name}."
                    yield from study_keys(kind, prefix, (*within, kind))


def parts(result, path):
    """The fields and columns of a real result."""
    if hasattr(result, "columns"):
        yield from (f"result {path}[{column}]" for column in result.columns)
    elif isinstance(result, tuple | list):
        for item in result:
            yield from parts(item, path)
    elif dataclasses.is_dataclass(result):
        names = [name for name in dir(result) if not name.startswith("_")]
        for name in names:
            yield f"result {type(result).__name__}.{name}"
            yield from parts(getattr(result, name), f"{type(result).__name__}.{name}")


def results():
    fund = (CASES / "participants.csv", CASES / "plan-rates.toml")
    valued, history = valuation.value(*fund, flow_files=True), valuation.sample_history(5000)
    window = {"start": date(2015, 1, 1), "end": date(2024, 12, 31)}
    yield from (f"file {name}" for name in valued.files())
    for name, result in {
        "value": valued,
        "check": valuation.check(*fund),
        "check_fluxo": valuation.check_fluxo(valuation.File("f", valued.flow_files[0].content)),
        "compare": list(valuation.compare(*fund)),
        "break_even": valuation.break_even(*fund),
        "attribute": valuation.attribute(*fund, fund[1]),
        "risk": valuation.risk(*fund, runs=2),
        "explain": valuation.explain(*fund, "A1"),
        "list_tables": valuation.list_tables(),
        "get_table": valuation.get_table("sult"),
        "life_table": valuation.life_table("sult", interest=0.05),
        "decrement_table": valuation.decrement_table("siape-service-table"),
        "compare_tables": valuation.compare_tables(["at-49", "at-83"]),
        "exposure": valuation.exposure(history, **window),
        "fit": valuation.fit("gompertz", history, **window),
        "rank": valuation.rank(history, sex="male", tables=["at-49"], **window),
    }.items():
        yield from parts(result, f"{name}()")


def surface():
    tables = (f"table {row.id} {row.hash}" for row in valuation.list_tables().itertuples())
    command = commands(typer.main.get_command(application()), "valuation")
    return {*python(), *command, *study_keys(valuation.Study, ""), *results(), *tables}


def pinned():
    return set(PINNED.read_text().splitlines())


if __name__ == "__main__":
    PINNED.write_text("".join(f"{line}\n" for line in sorted(pinned() | surface())))
