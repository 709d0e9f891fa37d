"""A census in whole years, with the basis filling what the file leaves blank."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from valuation.census.model import BLANK, YES, Census
from valuation.common.arrays import NO_DATE, Bools, Floats, Ints
from valuation.engine.assumptions.economy import HORIZON
from valuation.engine.members.dates import months, stamp, whole_years
from valuation.study.study import Study


@dataclass(frozen=True)
class Members:
    """Each property is an array of shape (lives,), worked out when it is first used."""

    census: Census
    study: Study

    def __len__(self) -> int:
        return len(self.census)

    @cached_property
    def today(self) -> Ints:
        """The valuation date, stamped for counting months."""
        return stamp(self.study.valuation_date)

    @cached_property
    def born(self) -> Ints:
        """The date of birth, stamped."""
        return stamp(self.census.birth_date)

    @cached_property
    def hired(self) -> Ints:
        """The date of hire, stamped."""
        return stamp(self.census.hire_date)

    def years(self, completed_months: Ints) -> Ints:
        """Months as whole years, by the basis's rounding."""
        return whole_years(completed_months, self.study.basis.age)

    def years_since(self, dates: Ints, blank: Ints | int) -> Ints:
        return np.where(dates == NO_DATE, blank, self.years(months(stamp(dates), self.today)))

    @cached_property
    def age(self) -> Ints:
        return self.years(months(self.born, self.today))

    @cached_property
    def months_of_tenure(self) -> Ints:
        return months(self.hired, self.today)

    @cached_property
    def tenure(self) -> Ints:
        """Years since hire."""
        return self.years(self.months_of_tenure)

    @cached_property
    def prior_months(self) -> Ints:
        """Service before hire. Where it is blank, the time from the first job to hire."""
        at_hire = months(self.born, self.hired)
        assumed = np.maximum(0, at_hire - 12 * self.study.basis.first_job_age)
        given = 12 * self.census.prior_service_years
        return np.rint(np.where(np.isnan(given), assumed, given)).astype(np.int32)

    @cached_property
    def service(self) -> Ints:
        """Years since hire and before it."""
        return self.years(self.months_of_tenure + self.prior_months)

    @cached_property
    def capped(self) -> Bools:
        """Whether pay counts only up to the ceiling."""
        return np.asarray(self.census.capped == YES)

    @cached_property
    def has_parity(self) -> Bools:
        """Whether a benefit in payment grows as salaries do."""
        plan = self.study.plan
        return np.asarray((self.census.parity == YES) & plan.parity | plan.parity_for_all)

    @cached_property
    def dies_as_invalid(self) -> Bools:
        """Whether a pensioner is valued on the invalids' table."""
        rules = self.study.plan.pension
        return np.asarray((self.census.disabled == YES) & rules.disabled_as_invalids)

    @cached_property
    def years_to_benefit_end(self) -> Ints:
        """How long a temporary pension has yet to run; HORIZON for any other benefit."""
        end = self.census.benefit_end
        left = np.clip(self.years(months(self.today, stamp(end))), 0, HORIZON)
        return np.where(end == NO_DATE, HORIZON, left)

    @cached_property
    def comprev_share(self) -> Floats:
        """The share of a benefit in payment that other schemes pay back."""
        rules, census = self.study.funding.comprev, self.census
        if not rules.from_file:
            return np.full(len(self), rules.granted)
        own = census.comprev / np.where(census.amount > 0, census.amount, np.inf)
        return np.where(np.isnan(own), rules.granted, np.minimum(own, 1.0))

    @cached_property
    def spouse_age(self) -> Ints:
        gap = self.study.basis.family.wife_younger_by
        assumed = self.age + np.array([-gap, gap], np.int32).take(self.census.sex)
        return self.years_since(self.census.spouse_birth_date, assumed)

    @cached_property
    def spouse_sex(self) -> Ints:
        given = self.census.spouse_sex
        return np.where(given == BLANK, 1 - self.census.sex, given)

    @cached_property
    def children(self) -> Ints:
        """How many dependent children there are."""
        census, family = self.census, self.study.basis.family
        assumed = np.where(self.age >= family.age_at_last_birth, family.children, 0)
        has_one = census.youngest_child_birth_date != NO_DATE
        return np.where(census.children == BLANK, np.where(has_one, 1, assumed), census.children)

    @cached_property
    def child_years(self) -> Ints:
        """How long the youngest child stays a dependant; 0 where there is none."""
        assumed = np.maximum(0, self.age - self.study.basis.family.age_at_last_birth)
        youngest = self.years_since(self.census.youngest_child_birth_date, assumed)
        left = np.maximum(0, self.study.plan.pension.children_until - youngest)
        return np.where(self.children > 0, left, 0)

    @cached_property
    def has_invalid_dependant(self) -> Bools:
        """Whether there is one, and the plan provides for them."""
        provided = self.study.plan.pension.invalid_dependant_share is not None
        return np.asarray((self.census.invalid_dependant_birth_date != NO_DATE) & provided)
