"""The basis (*hipóteses*): what the actuary assumes about money, lives and behaviour."""

from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Discriminator, Field, Tag, model_validator

from valuation.common.settings import Settings, mistake
from valuation.messages import tr
from valuation.study.sections.quantities import (
    Money,
    Multiple,
    Rate,
    Share,
    WholeYears,
    Years,
)
from valuation.tables.derive.recipe import TableRef

Timing = Literal[
    "monthly-advance", "monthly-arrears", "continuous", "annual-advance", "annual-arrears"
]


class Curve(Settings):
    """Interest by term, from year 1. Past the list's end its last rate holds."""

    spot: tuple[Rate, ...] = ()
    forward: tuple[Rate, ...] = ()

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if bool(self.spot) == bool(self.forward):
            what = tr("a curve has one list of rates")
            raise mistake(what, tr("give either spot or forward."), code="conflicting-keys")
        return self


def _shape(given: Any) -> str:
    return "(curve)" if isinstance(given, dict | Curve) else "(rate)"


Interest = Annotated[
    Annotated[Rate, Tag("(rate)")] | Annotated[Curve, Tag("(curve)")], Discriminator(_shape)
]


class SalaryStep(Settings):
    """The yearly rise in pay from an age, or a length of service, until the next step."""

    start: WholeYears
    rate: Rate


def _in_order(steps: tuple[Any, ...]) -> tuple[Any, ...]:
    if any(a.start >= b.start for a, b in pairwise(steps)):
        raise mistake(
            tr("out of order"), tr("list the steps by rising start."), code="out-of-order"
        )
    return steps


class SalaryScale(Settings):
    """Career growth, on top of `salary_growth`. There is none before the first step."""

    by: Literal["age", "service"]
    steps: Annotated[tuple[SalaryStep, ...], Field(min_length=1), AfterValidator(_in_order)]


class TenureStep(Settings):
    """The yearly rate of exoneration from so many years after hire, until the next step."""

    start: WholeYears
    rate: Share


class TenureRates(Settings):
    """Exoneration by years since hire. There is none before the first step."""

    by: Literal["tenure"]
    steps: Annotated[tuple[TenureStep, ...], Field(min_length=1), AfterValidator(_in_order)]


def _axis(given: Any) -> str:
    steps = isinstance(given, dict) and given.keys() & {"by", "steps"}
    return "(steps)" if steps or isinstance(given, TenureRates) else "(table)"


Turnover = Annotated[
    Annotated[TableRef, Tag("(table)")] | Annotated[TenureRates, Tag("(steps)")],
    Discriminator(_axis),
]


class Tables(Settings):
    """A table's name, a number (that rate at every age) or a derived table, for each role."""

    mortality: TableRef
    active_mortality: TableRef | None = None
    invalidity: TableRef | None = None
    invalid_mortality: TableRef | None = None
    exoneration: Turnover | None = None
    retirement: TableRef | None = None
    decrements: TableRef | None = None

    @model_validator(mode="after")
    def _one_source_per_role(self) -> Self:
        for role in ("active_mortality", "invalidity", "exoneration", "retirement"):
            if self.decrements is not None and getattr(self, role) is not None:
                what = tr("decrements gives this rate too")
                raise mistake(what, tr("remove one of the two."), role, code="conflicting-keys")
        return self


class Family(Settings):
    """What is assumed where the participant file is silent."""

    married: Share = 0.8
    wife_younger_by: Annotated[int, Field(ge=-30, le=30)] = 3
    children: Annotated[int, Field(ge=0, le=10)] = 0
    age_at_last_birth: WholeYears = 30


class NewEntrants(Settings):
    """Who is hired for those who leave. Age and pay default to those of recent hires."""

    replace: Multiple = 1.0  # how many for each who leaves
    years: Annotated[WholeYears, Field(ge=1)] = 75
    age: Annotated[WholeYears, Field(ge=14, le=74)] | None = None
    amount: Money | None = None


class Basis(Settings):
    """What the actuary assumes. Rates are yearly and real."""

    interest: Interest
    tables: Tables
    salary_growth: Rate = 0.01
    past_salary_growth: Rate | None = None
    salary_scale: SalaryScale | None = None
    benefit_growth: Rate = 0.0
    capacity_factor: Annotated[Share, Field(gt=0)] | None = None
    inflation: Annotated[Share, Field(lt=1)] | None = None
    age: Literal["nearest", "last"] = "nearest"
    timing: Timing = "monthly-arrears"
    education: Literal["middle", "higher"] = "middle"
    first_job_age: Years = 25
    prior_service_is_special: bool = True  # whether a teacher's was teaching, and so on
    retirement_delay: WholeYears = 0
    wait_for_final_salary: bool = False
    family: Family = Field(default_factory=Family)
    new_entrants: NewEntrants | None = None

    @model_validator(mode="after")
    def _one_capacity_factor(self) -> Self:
        if self.capacity_factor is not None and self.inflation is not None:
            what, remedy = tr("inflation sets capacity_factor"), tr("remove one of the two.")
            raise mistake(what, remedy, key="capacity_factor", code="conflicting-keys")
        return self

    @property
    def growth_of_past_pay(self) -> float:
        """The yearly growth that has brought pay to what it is today."""
        return self.salary_growth if self.past_salary_growth is None else self.past_salary_growth

    @property
    def capacity(self) -> float:
        """What a year's payments buy when they are raised only yearly (*fator de capacidade*)."""
        rise = 1 + (self.inflation or 0.0)
        return self.capacity_factor or float(sum(rise ** (-month / 12) for month in range(12)) / 12)
