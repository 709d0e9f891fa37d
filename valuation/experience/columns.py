"""The headers and words of history files and of grouped data."""

from collections.abc import Sequence

import numpy as np

from valuation.arrays import Ints
from valuation.census.headers import field_of, stem
from valuation.census.model import BLANK, FEMALE, MALE
from valuation.census.spellings import meanings
from valuation.experience.spells import CAUSES
from valuation.files.column import Column
from valuation.files.table import Table
from valuation.files.words import m_is_female
from valuation.study.census import WORDS

# Beside the headers of participant files, and without the filler words that those drop.
_HEADERS = {
    "entry_date": "entry entrada inicio",
    "exit_date": "exit saida desligamento",
    "cause": "cause causa motivo reason exit_cause cause_exit exit_reason causa_saida motivo_saida "
    "causa_desligamento motivo_desligamento decrement decremento",
    "age": "age idade x",
    "entry_age": "entry_age idade_entrada",
    "duration": "duration duracao",
    "year": "year ano calendar_year",
    "exposure": "exposure exposicao central_exposure exposicao_central exposicao_ao_risco "
    "person_years pessoas_ano pessoas_anos",
    "exits": "exits saidas",
    "deaths": "deaths obitos mortes obitos_observados observed_deaths",
    "invalidities": "invalidities entradas_invalidez",
    "exonerations": "exonerations exoneracoes",
    "retirements": "retirements aposentadorias",
}
_FIELDS = {text: name for name, texts in _HEADERS.items() for text in texts.split()}

_CAUSES = (  # in the order of CAUSES, and then OTHER
    "death dead died morte obito falecimento falecido falecida",
    "invalidity disability invalidez aposentadoria_por_invalidez incapacidade_permanente "
    "invalid invalido invalida disabled aposentado_por_invalidez aposentada_por_invalidez",
    "exoneration withdrawal resignation exoneracao exonerado exonerada demissao rotatividade "
    "exoneracao_a_pedido demitido demitida",
    "retirement retired aposentadoria aposentado aposentada aposentadoria_por_idade "
    "aposentadoria_por_tempo_de_contribuicao aposentadoria_voluntaria aposentadoria_compulsoria",
    "other outro outra outros outras transfer transferencia cessacao censored",
)
_CAUSE_CODES = {word: code for code, words in enumerate(_CAUSES) for word in words.split()}


def field(header_key: str) -> str | None:
    return _FIELDS.get(stem(header_key)) or field_of(header_key)


def find(table: Table, name: str) -> Column | None:
    return table.find(*(header for header in table.keys if field(header) == name))


def require(table: Table, name: str) -> Column:
    return table.require(name, *(header for header in table.keys if field(header) == name))


def letter_m(table: Table, tables: Sequence[Table]) -> dict[str, int]:
    """What M means on this sheet. One that has only M follows the others."""
    used = _sexes([table])
    used = _sexes(tables) if used == {"m"} else used
    return {} if {"f", "h"} <= used else {"m": FEMALE if m_is_female(used) else MALE}


def _sexes(tables: Sequence[Table]) -> set[str]:
    columns = (find(table, "sex") for table in tables)
    return {word for column in columns if column is not None for word in column.vocabulary()}


def codes(table: Table, name: str, **more: int) -> Ints:
    """A coded column, BLANK where it is empty or absent. An unknown word is refused, as it would
    set a whole group aside."""
    if (column := find(table, name)) is None:
        return np.full(len(table), BLANK, np.int8)
    known = {**(_CAUSE_CODES if name == "cause" else meanings(name)), **more}
    words = (*CAUSES, "other") if name == "cause" else WORDS[name]
    return column.words(known, f"Use one of: {', '.join(words)}.").require(blanks=True)
