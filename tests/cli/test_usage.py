"""The command line's own words: help pages, mistakes and printed figures."""

import datetime
import errno
import json
import os

import pandas as pd
import pytest
from typer.testing import CliRunner
from typer.utils import get_params_from_function

from valuation.cli import application
from valuation.cli.options import Format
from valuation.cli.output import print_frame, print_record
from valuation.errors import trouble
from valuation.messages import Message, tr, using_language


def invoke(line, language):
    with using_language(language):
        return CliRunner().invoke(application(), line.split(), prog_name="valuation")


@pytest.mark.parametrize("line", ["--help", "value --help", "tables --help", "tables show --help"])
def test_a_help_page_has_no_english_of_typers(line):
    done = invoke(line, "pt")
    assert done.exit_code == 0
    assert done.stdout.startswith("Uso: valuation")
    assert "Opções:" in done.stdout
    for word in ("Usage", "Options", "OPTIONS", "Commands", "[required", "[default", "Show this"):
        assert word not in done.stdout


@pytest.mark.parametrize(
    ("line", "english", "portuguese"),
    [
        ("value", "Missing argument 'FILE...'.", "Falta o argumento 'FILE...'."),
        ("value a.csv", "Missing option '--study'.", "Falta a opção '--study'."),
        ("valeu", "No such command: valeu. Did you mean value", "Comando desconhecido: valeu."),
        ("tables lst", "No such command: lst. Did you mean list", "Comando desconhecido: lst."),
        ("value --stdy s", "--stdy. Did you mean --study", "Opção desconhecida: --stdy."),
        ("value --study", "'--study' needs a value.", "'--study' precisa de um valor."),
        ("--version=2", "'--version' takes no value.", "'--version' não aceita valor."),
        ("sample a b", "Too many arguments: a b.", "Argumentos a mais: a b."),
        ("sample --seed x", "It should be a whole number.", "número inteiro"),
        ("tables list --format x", "one of: text, json, csv.", "Valor inválido para '--format'."),
        ("--", "Missing command.", "Falta o comando."),
    ],
)
def test_a_mistake_is_told_in_either_language(line, english, portuguese):
    for language, words in (("en", english), ("pt", portuguese)):
        done = invoke(line, language)
        assert (done.exit_code, done.stdout) == (2, "")
        assert words in done.stderr


def test_only_text_follows_the_language(capfd):
    row = {"day": datetime.date(2025, 12, 31), "pay": 1234.5, "capped": True}
    printed = {}
    for style in Format:
        with using_language("pt"):
            print_frame(pd.DataFrame([row]), style, {"pay": ",.2f"}, {"capped": tr("Options")})
            print_record(row, style)
        printed[style] = capfd.readouterr().out
    cells = ["31/12/2025", "1.234,50", "sim"]
    assert printed["text"].split()[:6] == ["day", "pay", "Opções", *cells]
    assert printed["text"].split()[7::2] == cells
    assert printed["csv"] == "day,pay,capped\n2025-12-31,1234.5,true\n" * 2
    listed, _ = json.JSONDecoder().raw_decode(printed["json"])
    assert listed == [row | {"day": "2025-12-31"}]


def test_trouble_with_the_machine_names_the_file_and_a_remedy():
    with using_language("pt"):
        told = str(trouble(OSError(errno.ENOSPC, "No space left on device", "out/summary.json")))
    assert told.startswith("out/summary.json: O disco está cheio.")
    assert trouble(OSError("the store is down")) == "the store is down"


def helps(group, path):
    """Each group's, command's and parameter's help as it is declared, with where it is."""
    for inner in group.registered_groups:
        if name := inner.name or None:
            yield f"{path} {name}", inner.help or inner.typer_instance.info.help
        yield from helps(inner.typer_instance, f"{path} {name or ''}".strip())
    for command in group.registered_commands:
        place = f"{path} {command.callback.__name__}"
        yield place, command.help
        for name, parameter in get_params_from_function(command.callback).items():
            if not (name == "context" or getattr(parameter.default, "hidden", False)):
                yield f"{place} {name}", getattr(parameter.default, "help", None)


def test_every_help_is_a_translated_message():
    found = dict(helps(application(), "valuation"))
    assert {"valuation value study", "valuation tables", "valuation tables show"} <= set(found)
    assert [place for place, text in found.items() if not isinstance(text, Message)] == []


def test_output_is_utf8_whatever_the_code_page(run):
    windows = os.environ | {"PYTHONIOENCODING": "cp850", "VALUATION_LANGUAGE": "pt"}
    assert "Opções" in run("--help", env=windows, encoding="utf-8").stdout
    assert "Opção" in run("--nada", env=windows, encoding="utf-8", status=2).stderr
