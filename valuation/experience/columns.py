"""The headers and words of history files and of grouped data."""

import numpy as np

from valuation.arrays import Ints
from valuation.census.headers import field_of, stem
from valuation.census.model import BLANK, FEMALE, MALE
from valuation.census.spellings import meanings
from valuation.experience.spells import CAUSES
from valuation.files.column import Column
from valuation.files.table import Table
from valuation.study.census import WORDS

# Beside the headers of participant files, and without the filler words that those drop.
_HEADERS = {
    "entry_date": "entry entrada inicio",
    "exit_date": "exit saida desligamento",
    "cause": "cause causa motivo exit_cause cause_exit causa_saida motivo_saida decremento",
    "age": "age idade x",
    "entry_age": "entry_age idade_entrada",
    "duration": "duration duracao",
    "year": "year ano calendar_year",
    "exposure": "exposure exposicao central_exposure person_years pessoas_ano pessoas_anos",
    "exits": "exits saidas",
    "deaths": "deaths obitos mortes",
    "invalidities": "invalidities entradas_invalidez",
    "exonerations": "exonerations exoneracoes",
    "retirements": "retirements aposentadorias",
}
_FIELDS = {text: name for name, texts in _HEADERS.items() for text in texts.split()}

_CAUSES = (  # in the order of CAUSES, and then OTHER
    "death dead died morte obito falecimento falecido falecida",
    "invalidity disability invalidez aposentadoria_por_invalidez incapacidade_permanente",
    "exoneration withdrawal resignation exoneracao exonerado exonerada demissao rotatividade",
    "retirement aposentadoria",
    "other outro outra outros outras transfer transferencia cessacao",
)
_CAUSE_CODES = {word: code for code, words in enumerate(_CAUSES) for word in words.split()}


def field(header_key: str) -> str | None:
    return _FIELDS.get(stem(header_key)) or field_of(header_key)


def find(table: Table, name: str) -> Column | None:
    return table.find(*(header for header in table.keys if field(header) == name))


def require(table: Table, name: str) -> Column:
    return table.require(name, *(header for header in table.keys if field(header) == name))


def codes(table: Table, name: str, **more: int) -> Ints:
    """A coded column, BLANK where it is empty or absent. An unknown word is refused, as it would
    set a whole group aside."""
    if (column := find(table, name)) is None:
        return np.full(len(table), BLANK, np.int8)
    known = {**(_CAUSE_CODES if name == "cause" else meanings(name)), **more}
    if name == "sex" and not {"f", "h"} <= (used := column.vocabulary()):
        known["m"] = FEMALE if "h" in used else MALE  # mulher, beside homem
    words = (*CAUSES, "other") if name == "cause" else WORDS[name]
    return column.words(known, f"Use one of: {', '.join(words)}.").require(blanks=True)
