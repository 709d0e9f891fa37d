"""The walk from one study to another, a change at a time."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Any

from valuation.common.progress import Progress, stage
from valuation.common.settings import validated
from valuation.errors import InputError, Problem
from valuation.scenarios.fund import Fund
from valuation.scenarios.unreached import only_for_entrants
from valuation.scenarios.variants import is_one_value
from valuation.study.changes import with_key
from valuation.study.study import Study


@dataclass(frozen=True)
class Step:
    """The figures once some keys, and those of the steps before, have their new values.

    Attributes:
        keys: The study's dotted keys that change. The first step has none. A step has several
            where they are only valid together.
        reserve: The reserve after the step.
        balance: The assets less the reserve, after the step.
        reserve_change: The reserve less that of the step before.
        balance_change: The balance less that of the step before.
        warnings: Those that no earlier step had.
    """

    keys: tuple[str, ...]
    reserve: float
    balance: float
    reserve_change: float
    balance_change: float
    warnings: tuple[Problem, ...]


def walk(fund: Fund, start: Study, end: Study, progress: Progress) -> tuple[Step, ...]:
    """The figures under `start`, and after each change on the way to `end`."""
    stops = [((), start), *studies_between(start, end)]
    steps: list[Step] = []
    for n, (keys, study) in enumerate(stops):
        part = stage(progress, n / len(stops), (n + 1) / len(stops))
        scheme = fund.appraise(study, part)
        found, told = scheme.balance, {warning for step in steps for warning in step.warnings}
        due = (*fund.warnings(scheme), *only_for_entrants(keys))
        warnings = tuple(warning for warning in due if warning not in told)
        last = steps[-1] if steps else found
        changes = (found.reserve - last.reserve, found.balance - last.balance)
        steps.append(Step(keys, found.reserve, found.balance, *changes, warnings))
    return tuple(steps)


def studies_between(
    start: Study, end: Study, first: Collection[str] = ()
) -> Iterator[tuple[tuple[str, ...], Study]]:
    """The keys that each step changes, and the study after it. The last one values as `end`.

    The keys in `first` change together, before all others.
    """
    given, target = (
        _keys(each, as_written=bool(start.groups or end.groups)) for each in (start, end)
    )
    waiting: list[str] = []
    changes = sorted(_differences(given, target), key=lambda change: change[0] not in first)
    together = sum(key in first for key, _ in changes)
    for done, (key, value) in enumerate(changes, 1):
        given = with_key(given, key, value)
        waiting.append(key)
        if done < together:
            continue
        try:
            study = validated(Study, given)
        except InputError:  # it needs a later change too
            continue
        yield tuple(waiting), study
        waiting.clear()


def _differences(old: Any, new: Any, key: str = "") -> Iterator[tuple[str, Any]]:
    """Each dotted key that differs, with its new value, in the order of a study's keys."""
    if old == new:
        return
    if not (isinstance(old, dict) and isinstance(new, dict)) or is_one_value(old | new):
        yield key, new
        return
    for name in old | new:
        yield from _differences(old.get(name), new.get(name), f"{key}.{name}".lstrip("."))


def _keys(study: Study, as_written: bool) -> dict[str, Any]:
    """With its preset's rules spelled out, so that a step changes one rule and no more.

    Groups amend the basis and the plan as they were written, so with groups those stay so.
    """
    keys = study.model_dump(exclude={"name": True, "plan": {"preset", "reform_date"}})
    return keys | {key: study.written()[key] for key in ("basis", "plan") if as_written}
