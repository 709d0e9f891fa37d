"""Changing keys in a study's TOML text, and leaving its other keys and its comments as they are."""

import copy
import re
import tomllib
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any, TypeAlias

import tomlkit

from valuation.errors import refusal
from valuation.messages import tr
from valuation.study.sections.quantities import opened

KeyPath: TypeAlias = tuple[str | int, ...]  # a table's keys and a list's positions, from the top
Changes: TypeAlias = dict[KeyPath, Any]  # None removes the key, or the item


def keys_of(text: str) -> dict[str, Any]:
    """The text's keys as plain data, whether or not they make a valid study."""
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        line = re.search(r"\(at line (\d+)", str(error))
        raise refusal(
            tr("the study is not valid TOML"),
            tr("Write numbers as 0.05, dates as 2025-12-31, and text in double quotes."),
            line=int(line[1]) if line else None,
            code="not-toml",
        ) from None


def tidy(text: str) -> str:
    """With the line ends and spaces that TOML expects, whatever an editor or a browser left."""
    return re.sub(r"\r\n?", "\n", text).replace("\u00a0", " ")


def edited(text: str, changes: Mapping[KeyPath, Any]) -> str:
    """The text with these keys set or removed. A position past a list's end adds an item.

    An empty table as a value makes sure that the table is there, and takes no key out of it.
    """
    expected, document = keys_of(text), tomlkit.parse(text)
    ordered = sorted(changes.items(), key=lambda change: change[1] is not None)
    if "plan" not in expected and any(path[0] == "plan" for path in changes):
        # A study with no [plan] takes this preset, and its first key there must not undo that.
        ordered.insert(0, (("plan", "preset"), "ec-103"))
    for path, value in ordered:
        _put(expected, path, value, lambda value, _: copy.deepcopy(value))
    with suppress(Exception):
        for path, value in ordered:
            _put(document, path, value, _as_toml)
        if tomllib.loads(written := tomlkit.dumps(document)) == expected:
            return written
    return tomlkit.dumps(expected)  # a layout that cannot be edited loses its comments, never a key


def lists_differ(one: Any, other: Any, path: KeyPath) -> bool:
    """Whether a position in the path may mean different items in two versions of a study's keys."""
    for step in path:
        if isinstance(step, int):
            return bool(one != other)
        one, other = (each.get(step) if isinstance(each, dict) else None for each in (one, other))
    return False


def inline_toml(value: Any) -> str:
    """A value on one line, as it would stand after `key =`."""
    return str(_as_toml(value, None).as_string())


def _put(node: Any, path: KeyPath, value: Any, convert: Callable[[Any, Any], Any]) -> None:
    """Set or remove one key. Tables on the way are made, and removed once they are empty."""
    head, *rest = path
    present = head in (range(len(node)) if isinstance(node, list) else node)
    if rest:
        old = node[head] if present else None
        if not isinstance(old, list if isinstance(rest[0], int) else Mapping):
            halves = opened(old, [str(rest[0])])  # a bare number that served both sexes
            if value is None and not isinstance(halves, dict):
                return
            empty: Any = [] if isinstance(rest[0], int) else {}
            _put(node, (head,), halves if isinstance(halves, dict) else empty, convert)
            head = min(head, len(node) - 1) if isinstance(head, int) else head
        _put(node[head], tuple(rest), value, convert)
        if not node[head] and isinstance(head, str) and head != "plan":
            del node[head]
    elif value is None:
        if present:
            del node[head]
    elif isinstance(node, list) and not present:
        node.append(convert(value, node))
    elif not (value == {} and present and isinstance(node[head], Mapping)):
        node[head] = convert(value, node)


def _as_toml(value: Any, parent: Any) -> Any:
    """Tables at the top and in a [[list]] get a heading. Those below them stay on one line."""
    if isinstance(value, Mapping):
        headed = isinstance(parent, tomlkit.TOMLDocument | tomlkit.items.AoT)
        table = tomlkit.table() if headed else tomlkit.inline_table()
        table.update({key: _as_toml(item, None) for key, item in value.items()})
        return table
    if isinstance(value, list | tuple):
        if not value and isinstance(parent, tomlkit.TOMLDocument | tomlkit.items.Table):
            return tomlkit.aot()
        array = tomlkit.array()
        array.extend(_as_toml(item, None) for item in value)
        return array
    return tomlkit.item(value)
