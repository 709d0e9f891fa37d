"""The study that `valuation init` writes, with a `[census]` table for the user's own files."""

import json
import re
import textwrap
from collections import Counter, defaultdict
from collections.abc import Iterator
from importlib import resources
from typing import TYPE_CHECKING

from valuation.census.columns import COLUMNS, STATUSES
from valuation.census.options import UNANSWERED, code_key
from valuation.files.words import key
from valuation.messages import current_language, tr, tr_count

if TYPE_CHECKING:
    from valuation.census.summaries.survey import ColumnSurvey, SheetSurvey, Survey

_Found = list[tuple["SheetSurvey", "ColumnSurvey"]]  # one header, on each sheet that has it


def starter_text(survey: "Survey | None" = None) -> str:
    """TOML, with its comments in the current language."""
    name = "starter.pt.toml" if current_language() == "pt" else "starter.toml"
    text = resources.files("valuation.study").joinpath(name).read_text("utf-8")
    if survey is None:
        return text
    start, _, census_keys = text.partition("# [census]\n")
    return f"{start}[census]\n{census_keys}" + "".join(f"{line}\n" for line in _census(survey))


def _census(survey: "Survey") -> Iterator[str]:
    headers: dict[str, _Found] = defaultdict(list)
    for sheet in survey.sheets:
        for column in sheet.columns:
            headers[key(column.header)].append((sheet, column))
    unused = [
        found[0][1].header
        for found in headers.values()
        if all(column.how == "unused" and not sheet.is_official for sheet, column in found)
    ]
    labels = Counter(key(sheet.label) for sheet in survey.sheets)  # namesake files share theirs
    alone = (sheet for sheet in survey.sheets if labels[key(sheet.label)] == 1)
    notes = [sheet.label for sheet in alone if sheet.role == "unread" and not sheet.problem]
    for name, values in (("ignore_columns", unused), ("ignore_sheets", notes)):
        if values:
            yield f"{name} = [{', '.join(map(_quoted, values))}]"
    for sheet in survey.sheets:
        yield from _described(sheet)
    yield from ("", "[census.statuses]", *_statuses(survey))
    yield from ("", "[census.columns]", *(line for f in headers.values() for line in _mapped(f)))
    for found in headers.values():
        yield from _questions(found)


def _described(sheet: "SheetSurvey") -> Iterator[str]:
    """Comments on how each of a sheet's columns is read."""
    place = ", ".join(filter(None, (sheet.file, sheet.name)))
    yield ""
    yield from _comment(
        tr_count("{place}: {count:,} row", "{place}: {count:,} rows", sheet.rows, place=place)
    )
    if sheet.problem:
        yield from _comment(sheet.problem)
    elif not sheet.columns:
        yield from _comment(tr("Nobody on it is valued."))
    if lacking := [name for name in sheet.missing if name != "status"]:
        yield from _comment(
            tr("No column was found for {names}. Name each under [census.columns].", names=lacking)
        )
    width = max((len(column.header) for column in sheet.columns), default=0)
    for column in sheet.columns:
        name = column.read_as or (f"{column.suggested}?" if column.suggested else "-")
        yield _line(f"#   {column.header:{width}}  {name:20} {column.reason}")
        if column.codes and not column.choices:
            yield _line("#     " + ", ".join(f"{each.code} ({each.rows})" for each in column.codes))


def _statuses(survey: "Survey") -> Iterator[str]:
    """Each sheet with no column of statuses, unless a question may yet give it one."""
    lines = {}
    for sheet in survey.sheets:
        if any(column.suggested == "status" for column in sheet.columns):
            continue
        if sheet.needs_status:
            lines[sheet.label] = f'"{UNANSWERED}"  # ' + ", ".join(STATUSES)
        elif sheet.status and sheet.role == "people":
            lines[sheet.label] = _quoted(sheet.status)
    if any(UNANSWERED in status for status in lines.values()):
        yield from _comment(tr("If a sheet lists no members, move its name to ignore_sheets."))
    yield from (f"{_quoted(label)} = {status}" for label, status in lines.items())


def _mapped(found: _Found) -> Iterator[str]:
    """A header that is read by its parts is confirmed. One in doubt is left for the user."""
    column = found[0][1]
    names = {each.read_as or each.suggested for _, each in found} - {None}
    name = str(min(names, key=str, default=""))
    line = f"{_quoted(column.header)} = {_quoted(name)}"
    contested = any(c.suggested == name for sheet, _ in found for c in sheet.columns)
    if any(each.is_question and each.codes and not _is_rival(s, each) for s, each in found):
        return
    if contested and any(each.suggested or each.read_as == name for _, each in found):
        hint = tr("remove the first # if it gives {what}", what=COLUMNS[name].label)
        yield _line(f"# {line}  # {hint}")
    elif len(names) == 1 and all(c.how == "inferred" and _is_alone(s, name) for s, c in found):
        yield line


def _is_alone(sheet: "SheetSurvey", name: str) -> bool:
    """To name one of two columns that take turns would leave the other unread."""
    return [column.read_as for column in sheet.columns].count(name) == 1


def _is_rival(sheet: "SheetSurvey", column: "ColumnSurvey") -> bool:
    """Whether another column serves for what this one may be, or would with fewer answers."""
    if not column.suggested:
        return False
    alike = [c for c in sheet.columns if column.suggested in (c.read_as, c.suggested) and c.codes]
    return min(alike, key=lambda c: (not c.read_as, len(c.codes))) is not column


def _questions(found: _Found) -> Iterator[str]:
    """One `[[census.codes]]` for a header, or one for each sheet if it is not alike on them all."""
    asked = [(s, c) for s, c in found if c.is_question and c.codes and not _is_rival(s, c)]
    if len(asked) == len(found) and len({c.read_as or c.suggested for _, c in asked}) == 1:
        yield from _question([column for _, column in asked], None)
    else:
        for sheet, column in asked:
            yield from _question([column], sheet.label)


def _question(columns: list["ColumnSurvey"], sheet: str | None) -> Iterator[str]:
    first = columns[0]
    name = str(first.read_as or first.suggested)
    yield ""
    yield from _comment(
        tr(
            '{header} seems to give {what}. In place of each "?", write one of: {choices}. If it '
            "is something else, delete this entry and list it in ignore_columns.",
            header=first.header,
            what=COLUMNS[name].label,
            choices=first.choices,
        )
    )
    yield from ("[[census.codes]]", f"header = {_quoted(first.header)}", f'column = "{name}"')
    if sheet:
        yield f"sheet = {_quoted(sheet)}"
    rows, meanings, first_seen = Counter[str](), {}, dict[str, str]()
    for each in (each for column in columns for each in column.codes):
        code = first_seen.setdefault(code_key(each.code), each.code)
        rows[code] += each.rows
        meanings[code] = each.meaning or UNANSWERED
    for code, count in rows.items():
        counted = tr_count("{count:,} row", "{count:,} rows", count)
        written = code if code.isascii() and code.isalnum() else _quoted(code)
        yield f'values.{written} = "{meanings[code]}"  # {counted}'


def _comment(text: str) -> list[str]:
    return [f"# {line}" for line in textwrap.wrap(_line(str(text)), 98)]


def _line(text: str) -> str:
    """A header may hold a line break, which would end a comment."""
    return re.sub(r"[\x00-\x1f\x7f\x85\u2028\u2029]", " ", text)


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")
