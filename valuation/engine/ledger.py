"""Amounts by stream, which add up across people, cohorts and funds."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from valuation.common.arrays import Floats
from valuation.engine.assumptions.economy import HORIZON, PROJECTED

GRANTED, TO_GRANT = GROUPS = ("granted", "to_grant")


class Stream(NamedTuple):
    """One line of a ledger.

    Present values and cash flows have these parts:

    - of a benefit: gross, contribution (which the benefit bears) and comprev;
    - of pay: salaries, member and employer (their contributions).

    Present values also have:

    - of a benefit: reserve, normal_cost, and starting (the net value of its first year's awards);
    - payroll (the first year's) and full_payroll (the same if nobody left);
    - lives, and the sums over them of expectancy (for people in receipt) and years_to_retirement;
    - recent_hires, with the sums of their recent_ages at hire and their recent_pay.

    Head counts have the columns of the population as their parts, and in_service: the number of
    actives at each year's start, before its retirements.
    """

    group: str  # GRANTED or TO_GRANT
    part: str
    benefit: str = ""  # its name
    to_survivors: bool = False  # whether it is paid after the member's death
    category: str = ""  # the member's, for the flows of their own benefit and for in_service
    paid_as: str = ""  # the `cash_flow` of a benefit's PaymentKind


Amount = TypeVar("Amount", float, Floats)


class Ledger(Generic[Amount]):
    """An amount for each stream. `zero` is the total of no streams."""

    def __init__(self, zero: Amount, entries: Iterable[tuple[Stream, Amount]] = ()) -> None:
        self.zero: Amount = zero
        self._by_part: dict[str, dict[Stream, Amount]] = {}
        self.extend(entries)

    def __iter__(self) -> Iterator[tuple[Stream, Amount]]:
        return (entry for streams in self._by_part.values() for entry in streams.items())

    def add(self, stream: Stream, amount: Amount) -> None:
        streams = self._by_part.setdefault(stream.part, {})
        streams[stream] = streams[stream] + amount if stream in streams else amount

    def extend(self, entries: Iterable[tuple[Stream, Amount]]) -> None:
        for stream, amount in entries:
            self.add(stream, amount)

    def total(self, part: str, **wanted: str | bool | tuple[str, ...]) -> Amount:
        """The sum of a part over the streams whose fields have these values, or one of these."""
        entries = list(self._by_part.get(part, {}).items())
        for name, values in wanted.items():
            among = values if isinstance(values, tuple) else (values,)
            entries = [entry for entry in entries if getattr(entry[0], name) in among]
        total = entries[0][1] if entries else self.zero
        for _, amount in entries[1:]:
            total = total + amount
        return total

    def net(self, **wanted: str | bool | tuple[str, ...]) -> Amount:
        """Benefits, less the contributions that they bear and the COMPREV that they bring."""
        gross = self.total("gross", **wanted)
        return gross - self.total("contribution", **wanted) - self.total("comprev", **wanted)

    def reserve_in_full(self, group: str, benefits: Iterable[str]) -> None:
        """Enter the whole net value of each of these benefits as its reserve."""
        for name in benefits:
            self.add(Stream(group, "reserve", name), self.net(group=group, benefit=name))


@dataclass(frozen=True)
class Totals:
    """The three ledgers of some people."""

    values: Ledger[float]
    flows: Ledger[Floats]  # shape (2, HORIZON): booked at each year's start, and at its end
    counts: Ledger[Floats]  # shape (HORIZON,): the expected number of people in each year

    @classmethod
    def empty(cls) -> "Totals":
        return cls(Ledger(0.0), Ledger(np.zeros((2, HORIZON))), Ledger(np.zeros(HORIZON)))

    @classmethod
    def added(cls, parts: Collection["Totals"]) -> "Totals":
        total = cls.empty()
        for part in parts:
            for name, ledger in vars(total).items():
                ledger.extend(getattr(part, name))
        return total

    def discount_flows(self, discount: Floats) -> None:
        """Enter each cash flow's present value. `discount` is by time, as in `Economy`."""
        factors = np.concatenate([discount[PROJECTED], discount[1:][PROJECTED]])
        for stream, booked in self.flows:
            self.values.add(stream._replace(category=""), float(booked.ravel() @ factors))
