"""How the plan is financed, and which legal limits it is held to."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from valuation.common.settings import Settings, mistake
from valuation.errors import suggestion
from valuation.messages import tr
from valuation.study.presets import brazil
from valuation.study.sections.quantities import (
    Money,
    Multiple,
    Number,
    Rate,
    Share,
    WholeYears,
    Years,
)

Method = Literal["plan-rates", "puc", "ean", "aggregate"]

# Capitalização, repartição de capitais de cobertura, repartição simples.
Regime = Literal["funded", "terminal-funding", "pay-as-you-go"]

Yearly = Annotated[tuple[Money, ...], Field(max_length=150)]


class Regimes(Settings):
    """The pension that a retiree or an invalid leaves goes with that benefit."""

    retirement: Regime = "funded"
    invalidity: Regime = "funded"
    pension: Regime = "funded"


class Comprev(Settings):
    """Compensation from other schemes, as a share of the benefits or from the participant file."""

    granted: Share = 0.0
    to_grant: Share = 0.0
    from_file: bool = False


class Amortisation(Settings):
    """The plan now in law, year by year, and the terms of the plans to propose."""

    payments: Yearly = ()
    payroll_rates: Annotated[tuple[Multiple, ...], Field(max_length=150)] = ()
    payroll_growth: Rate | None = None
    rise: Rate = 0.02
    term: Annotated[WholeYears, Field(ge=1, le=100)] | None = None
    first_plan_year: Annotated[int, Field(ge=2019, le=2120)] | None = None  # of its first payment
    lda_factor: Annotated[Number, Field(ge=0, le=5)] | None = None
    lda_years: Years | None = None  # taken off the life expectancy, for the split plan's LDA
    retirement_factor: Annotated[Number, Field(gt=0, le=5)] | None = None
    reform_adopted: bool | None = None
    interest_shares: Annotated[tuple[Share, ...], Field(max_length=150)] = ()


class Funding(Settings):
    """The funding method, the regimes, and what the fund receives beyond contributions."""

    method: Method = "plan-rates"
    administration: Share = 0.0
    regimes: Regimes = Field(default_factory=Regimes)
    comprev: Comprev = Field(default_factory=Comprev)
    amortisation: Amortisation = Field(default_factory=Amortisation)
    instalments: Yearly = ()
    previous_interest: Rate | None = None
    previous_duration: Years | None = None
    pay_as_you_go_assets: Money = 0.0


class InterestLimit(Settings):
    """A row of the Ministry's table: the highest rate for the durations nearest to this one."""

    duration: Years
    rate: Rate


class Legal(Settings):
    """What the legal checks need to know about the fund."""

    scheme: Literal["rpps", "efpc", "none"] = "rpps"  # "none" is for a fund outside Brazil
    size: Literal["special", "large", "medium", "small"] | None = None
    certified: bool | None = None  # by Pró-Gestão, which raises the limit on administration
    interest_limit: Rate | None = None
    interest_limits: tuple[InterestLimit, ...] = ()
    targets_met: Annotated[int, Field(ge=0, le=5)] = 0
    limits: dict[str, Number] = Field(default_factory=dict)  # by rule, in place of those shipped

    @model_validator(mode="after")
    def _limits_are_usable(self) -> Self:
        if self.scheme == "none":
            for key in (key for key, value in self if value and key != "scheme"):
                what = tr('no limit is checked under scheme = "none"')
                raise mistake(what, tr("remove this key."), key, code="cannot-apply")
            return self
        rules = brazil("limits")[self.scheme]
        for name in self.limits.keys() - rules.keys():
            remedy = suggestion(name, rules)
            raise mistake(tr("unknown rule"), remedy, key=f"limits.{name}", code="unknown-rule")
        if self.interest_limit is not None and self.interest_limits:
            what, remedy = tr("interest_limits gives it too"), tr("remove one of the two.")
            raise mistake(what, remedy, key="interest_limit", code="conflicting-keys")
        return self
