"""What actives can expect: their exits priced, and their salaries and contributions."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

import numpy as np

from valuation.arrays import Floats, Ints
from valuation.engine.accounts import Account, Cells, MemberAccount, SurvivorAccount
from valuation.engine.amounts import Amounts, member_contribution, with_contribution
from valuation.engine.careers import Careers, Chunk, Exit
from valuation.engine.results import TO_GRANT, Stream
from valuation.engine.survivors import claims
from valuation.engine.timeline import HORIZON, NOW


@dataclass(frozen=True)
class Priced:
    """One part of the benefits of one exit. Its value by year and life is expected × factor."""

    exit: Exit
    stream: Stream
    expected: Floats
    factor: Floats


class Prospects:
    """Prices a cohort's careers chunk by chunk, and keeps the cash flows of those from today."""

    def __init__(self, careers: Careers) -> None:
        self._careers = careers
        cohort, lives = careers.cohort, careers.lives
        self._from_today = not careers.start.any()
        self._claims = claims(cohort, lives, int(careers.start.min()))
        oldest = max(cohort.study.plan.compulsory.age.of(cohort.sex), lives.age.max())
        traits = (lives.census.category, *(claim.kind for claim in self._claims))
        self._cells = [Cells.of(lives, trait, int(oldest) + 3) for trait in traits]
        self._accounts: dict[tuple[str, bool, int], Account] = {}
        self._payroll: dict[str, Floats] = {}

    def benefits(self, chunk: Chunk) -> Iterator[Priced]:
        plan = self._careers.cohort.study.plan
        entries = cache(lambda payee: self._cells[payee].today[chunk.rows] + chunk.time)
        level, pensions = None, list[Amounts]()
        for exit in chunk.exits:
            if exit.level is not level:  # exits often share their levels, and so their pensions
                level = exit.level
                pensions = [claim.amounts(plan, level, chunk.rows) for claim in self._claims]
            # The member is payee 0, and the claims on a pension follow.
            payees = dict(enumerate(pensions, start=1))
            if exit.benefit != "pension":
                payees[0] = with_contribution(plan, exit.level)
            for payee, amounts in payees.items():
                account = self._account(exit, payee)
                entry = entries(payee)[exit.since :]
                if exit.benefit == "invalidity":
                    entry = entry + 1
                factor = account.factors.take(entry)
                if payee and not self._from_today:
                    factor *= self._survivors_at_start(payee, chunk.rows)
                for part, amount in vars(amounts).items():
                    if amount is not None:
                        expected = exit.chance * amount
                        if self._from_today:
                            account.record(part, entry, expected)
                        stream = Stream(TO_GRANT, part, exit.benefit, to_survivors=payee > 0)
                        yield Priced(exit, stream, expected, factor)

    def payroll(self, chunk: Chunk) -> Iterator[tuple[str, Floats, Floats]]:
        """Salaries, and members' contributions where brackets apply: by life, their present
        value and their amount in the first year."""
        cohort = self._careers.cohort
        plan, level, time = cohort.study.plan, cohort.timeline.level, NOW + chunk.time
        monthly = {"salaries": chunk.salary}
        if plan.contributions.brackets_in_force:
            index = cohort.timeline.benefits.index[time]
            monthly["member"] = member_contribution(plan, chunk.salary / index) * index
        for part, amount in monthly.items():
            opening, closing = amount * chunk.working, amount * chunk.staying
            value = _down(level.opening_value[time], opening)
            value += _down(level.closing_value[time + 1], closing)
            if self._from_today:
                paid = self._payroll.setdefault(part, np.zeros((2, 2 * HORIZON)))
                paid[0, : len(time)] += opening.sum(axis=1)
                paid[1, 1 : len(time) + 1] += closing.sum(axis=1)
            yield part, value, level.opening[NOW] * opening[0] + level.closing[NOW + 1] * closing[0]

    def flows(self) -> Iterator[tuple[Stream, Floats]]:
        for account in self._accounts.values():
            yield from account.flows()
        for part, paid in self._payroll.items():
            yield Stream(TO_GRANT, part), self._careers.cohort.timeline.level.booked(*paid)

    def _account(self, exit: Exit, payee: int) -> Account:
        key = (exit.benefit, exit.parity, payee)
        if key not in self._accounts:
            terms = (self._careers.cohort, self._cells[payee], exit.benefit, exit.parity)
            self._accounts[key] = (
                SurvivorAccount(*terms, self._claims[payee - 1]) if payee else MemberAccount(*terms)
            )
        return self._accounts[key]

    def _survivors_at_start(self, payee: int, rows: Ints) -> Floats:
        """Restates a claim, which runs from the earliest start, as from each life's own."""
        claim = self._claims[payee - 1]
        alive = claim.alive[claim.kind[rows], self._careers.start[rows] - claim.origin]
        return np.asarray(1 / np.where(alive > 0, alive, np.inf))


def _down(weights: Floats, matrix: Floats) -> Floats:
    """The weighted sum of each column."""
    if weights.shape[1] == 1:
        return np.asarray(weights[:, 0] @ matrix)
    return np.asarray(np.einsum("ij,ij->j", weights, matrix))
