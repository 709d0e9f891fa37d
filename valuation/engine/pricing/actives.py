"""Actives (*benefícios a conceder*): each award's chance times its value, summed over a career."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from valuation.common.arrays import Floats, Ints
from valuation.engine.benefits.benefit import Award
from valuation.engine.benefits.offered import offered
from valuation.engine.ledger import TO_GRANT, Stream, Totals
from valuation.engine.members.careers import Careers, Exit, careers_in_chunks
from valuation.engine.members.cohort import Cohort
from valuation.engine.payouts.payout import Parts, net
from valuation.engine.payouts.recipients import Recipients
from valuation.engine.pricing.books import Books, PayoutAccount
from valuation.engine.pricing.payroll import Payroll


@dataclass(frozen=True)
class PricedAward:
    """What one payee gets from one award, for a chunk of careers."""

    exit: Exit
    award: Award
    account: PayoutAccount

    @cached_property
    def parts(self) -> Parts:
        """The payee's amounts, shape (years, lives); 0 where the award is not given."""
        parts = self.account.payout.parts(self.award.amount, self.exit.careers.rows)
        where = self.award.where
        return parts if where is None else {part: each * where for part, each in parts.items()}

    @cached_property
    def factors(self) -> Floats:
        """The value today of an amount of 1, given the exit; shape (years, runs)."""
        return self.account.payout.factors(self.exit.careers.first_of_each_run, self._position)

    @cached_property
    def weights(self) -> Floats:
        """The same times the chance of the exit, shape (years, lives)."""
        return self.exit.careers.runs.spread(self.exit.chance * self.factors)

    @property
    def comprev(self) -> float:
        """The share of the gross amount that other schemes pay back."""
        rules = self.exit.careers.cohort.study.funding.comprev
        return rules.to_grant if self.account.payout.periodic else 0.0

    def net_values(self) -> Floats:
        """Each year's part of each life's net present value, shape (years, lives)."""
        return net(self._with_comprev(self.parts)) * self.weights

    def present_values(self) -> Iterator[tuple[Stream, Floats]]:
        """Each life's present value of each part, shape (lives,)."""
        values = {part: np.einsum("ij,ij->j", a, self.weights) for part, a in self.parts.items()}
        for part, value in self._with_comprev(values).items():
            yield self.account.stream(part), value

    def record(self, totals: Totals) -> None:
        """Enter the expected amounts in the account, which will roll them forward."""
        runs, chance = self.exit.careers.runs, self.exit.chance
        expected = self._with_comprev({p: chance * runs.add(a) for p, a in self.parts.items()})
        for part, amount in expected.items():
            self.account.record(part, self._position, amount)
        benefit, study = self.account.benefit, self.exit.careers.cohort.study
        if benefit.regime(study) == "terminal-funding" and self.exit.first_year == 0:
            starting = net(expected)[0] @ self.factors[0]
            totals.values.add(Stream(TO_GRANT, "starting", benefit.name), float(starting))

    def count_heads(self) -> None:
        """Enter the expected number of awards in the account too."""
        runs, where = self.exit.careers.runs, self.award.where
        lives = runs.sizes if where is None else runs.add(where.astype(float))
        self.account.record("lives", self._position, self.exit.chance * lives)

    def _with_comprev(self, parts: Parts) -> Parts:
        return parts | {"comprev": self.comprev * parts["gross"]} if self.comprev else parts

    @cached_property
    def _position(self) -> Ints:
        time = self.exit.time(self.exit.careers.runs.first)
        return self.account.payout.starts.position(self.exit.careers.first_of_each_run, time)


@dataclass(frozen=True)
class ActivePricing:
    """A cohort of actives, followed from today or from hire."""

    cohort: Cohort
    from_today: bool = True

    @cached_property
    def books(self) -> Books:
        members = self.cohort.members
        since = np.zeros(len(members), np.int32) if self.from_today else -members.tenure
        return Books(Recipients(self.cohort, since, in_service=True), TO_GRANT)

    def chunks(self) -> Iterator[Careers]:
        """The cohort's careers. The lives of a run share all that a payout's factor depends on."""
        kinds = (dependant.kind for dependant in self.books.recipients.dependants)
        category = self.cohort.members.census.category
        return careers_in_chunks(self.cohort, self.from_today, category, *kinds)

    def awards(self, careers: Careers) -> Iterator[PricedAward]:
        """Every award of every benefit that the plan offers, for each of its payees."""
        for benefit in offered(self.cohort.study.plan):
            exit = careers.exit(benefit.cause)
            for award in benefit.awards(exit):
                for account in self.books.accounts(benefit, award.payout):
                    yield PricedAward(exit, award, account)

    def payments(self, careers: Careers) -> Iterator[Payroll | PricedAward]:
        """All that passes between these lives and the fund: their pay, and then their awards."""
        yield Payroll(careers)
        yield from self.awards(careers)
