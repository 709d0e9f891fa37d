"""A study with some of its dotted keys changed."""

from collections.abc import Mapping
from copy import deepcopy
from typing import Any

from valuation.errors import refusal, suggestion
from valuation.settings import validated
from valuation.study.study import Study


def changed(study: Study, changes: Mapping[str, Any]) -> Study:
    """A value of None goes back to the default. A list's item goes by its name, or from 0."""
    given, full = deepcopy(study.written()), study.model_dump(exclude_none=True)
    opened = set()
    for key, value in changes.items():
        path = key.split(".")
        if len(path) > 2 and path[0] == "plan" and path[1] in full["plan"]:
            # A key deep in the plan may come from the preset, or be one half of a bare number.
            if path[1] not in opened:
                given["plan"][path[1]] = deepcopy(full["plan"][path[1]])
            opened.add(path[1])
        given = with_key(given, key, value)
    return validated(Study, given)


def with_key(given: Mapping[str, Any], key: str, value: Any) -> dict[str, Any]:
    if key.count(".") > 20:
        raise refusal("unknown key", "Give one such as basis.interest.", field=key[:80])
    return dict(_with(given, key.split("."), value, key))


def _with(node: Any, path: list[str], value: Any, key: str) -> Any:
    if not path:
        return value
    head, rest = path[0], path[1:]
    if isinstance(node, list | tuple):
        position = _position(node, head, key)
        return [_with(x, rest, value, key) if n == position else x for n, x in enumerate(node)]
    if isinstance(node, str | float) and ".tables." in key:
        node = {"table": node}  # so that basis.tables.mortality.load derives from the named table
    table = dict(node) if isinstance(node, dict) else {}
    table[head] = _with(table.get(head), rest, value, key)
    return {name: item for name, item in table.items() if item is not None}


def _position(items: list[Any] | tuple[Any, ...], label: str, key: str) -> int:
    names = [item.get("name") if isinstance(item, dict) else None for item in items]
    numbers = [str(n) for n in range(len(items))]
    for labels in (names, numbers):
        if label in labels:
            return labels.index(label)
    known = [name or number for name, number in zip(names, numbers, strict=True)]
    raise refusal("no such item in the list", suggestion(label, known), field=key, value=label)
