"""Warnings of changes that do less than they seem to: by missing some of the members."""

from collections.abc import Collection, Iterable, Iterator
from typing import Any

from valuation.errors import Problem
from valuation.messages import tr
from valuation.study.study import Study, studies_in_force


def unreached(before: Study, after: Study, keys: Collection[str]) -> Iterator[Problem]:
    """A warning for each part of the fund that a change to these dotted keys leaves as it was."""
    yield from _groups(before, after, keys)
    yield from _actives(before, after)
    yield from only_for_entrants(keys)


def _groups(before: Study, after: Study, keys: Iterable[str]) -> Iterator[Problem]:
    """A warning for each group and each of the changed `keys` in which it stays as it was."""
    old = {g.name: own for g, own in zip(before.groups, before.group_studies, strict=True)}
    for key in keys if old else ():
        if not key.startswith(("basis.", "plan.")) or _at(before, key) == _at(after, key):
            continue
        for group, own in zip(after.groups, after.group_studies, strict=True):
            if group.name in old and _at(old[group.name], key) == _at(own, key) != _at(after, key):
                message = tr(
                    "The group {name} has its own {key}, and keeps it where the study's is "
                    "changed. A scenario can change it too, as groups.{name}.{key}.",
                    name=group.name,
                    key=key,
                )
                yield Problem(message, code="group-keeps-its-own")


def _actives(before: Study, after: Study) -> Iterator[Problem]:
    """A warning if the general mortality changes, and that of members in service does not."""
    for was, now in zip(studies_in_force(before), studies_in_force(after), strict=False):
        old, new = was.basis.tables, now.basis.tables
        role = "decrements" if new.active_mortality is None else "active_mortality"
        if old.mortality != new.mortality and getattr(old, role) == getattr(new, role) is not None:
            message = tr(
                "Members in service who have their own death rates, in basis.tables.{role}, keep "
                "them where the general mortality is changed.",
                role=role,
            )
            yield Problem(message, code="actives-keep-their-own")
            return


def only_for_entrants(keys: Iterable[str]) -> Iterator[Problem]:
    """A warning if any of the changed `keys` is of new entrants, who are in no main figure."""
    if any("new_entrants" in key.split(".") for key in keys):
        message = tr(
            "New entrants are reported apart, so a change to them moves neither the reserve nor "
            "the balance. See future_generations in the summary."
        )
        yield Problem(message, code="entrants-apart")


def _at(study: Study, key: str) -> Any:
    """The value of a dotted key, or of the nearest key above it that is not a table."""
    node: Any = study.model_dump(include={key.partition(".")[0]})
    for name in key.split("."):
        if isinstance(node, tuple) and all(isinstance(x, dict) and "name" in x for x in node):
            numbered = {str(number): item for number, item in enumerate(node)}
            node = numbered | {item["name"]: item for item in node}
        if not isinstance(node, dict):
            return (node,)  # never equal to a value of the key itself
        node = node.get(name)
    return node
