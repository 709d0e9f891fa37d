"""A study: the date, the assets, and all that is assumed and ruled in one valuation."""

import hashlib
from collections.abc import Mapping
from typing import Annotated, Any, Self

from pydantic import Field, ModelWrapValidatorHandler, PrivateAttr, TypeAdapter, model_validator

from valuation.census.options import CensusOptions
from valuation.common.settings import Settings, mistake, validated
from valuation.errors import InputError
from valuation.messages import tr
from valuation.study.presets import expand
from valuation.study.sections.basis import Basis
from valuation.study.sections.filing import FilingDetails
from valuation.study.sections.funding import Funding, Legal
from valuation.study.sections.groups import UNGROUPED, MemberGroup
from valuation.study.sections.plan import Plan
from valuation.study.sections.quantities import Date, Money

_DATE: TypeAdapter[Any] = TypeAdapter(Date)


class Study(Settings):
    """All that one valuation assumes and rules. Build one with `read_study`; it cannot be changed.

    Attributes:
        name: The fund's name, for the headings of reports.
        valuation_date: The day at which the fund is valued.
        currency: The symbol that reports put before amounts; R$ if it is not given.
        assets: The fund's assets on that day.
        basis: The assumptions: interest, tables, growth and families.
        plan: The rules, with any preset filled in.
        groups: Members who have assumptions or rules of their own.
        funding: The funding method, the regimes and the amortisation plan.
        census: How to read the participant files.
        legal: Which legal limits the study is checked against.
        filing: What only the user knows of the yearly documents.

    Example:
        >>> study = valuation.read_study("examples/study.toml")
        >>> study.basis.interest, study.plan.preset
        (0.05, 'ec-103')
    """

    name: Annotated[str, Field(max_length=200)] = ""
    currency: Annotated[str, Field(min_length=1, max_length=5)] | None = None  # R$ if not given
    valuation_date: Date
    assets: Money = 0.0
    basis: Basis
    plan: Plan
    groups: Annotated[tuple[MemberGroup, ...], Field(max_length=50)] = ()
    funding: Funding = Field(default_factory=Funding)
    census: CensusOptions = Field(default_factory=CensusOptions)
    legal: Legal = Field(default_factory=Legal)
    filing: FilingDetails | None = None

    # The plan before its preset was filled in, so that a changed preset or date fills it anew.
    _written_plan: Any = PrivateAttr(default=None)
    _group_studies: tuple["Study", ...] = PrivateAttr(default=())

    @model_validator(mode="wrap")
    @classmethod
    def _fill_in_preset(cls, given: Any, validate: ModelWrapValidatorHandler[Self]) -> Self:
        if not isinstance(given, Mapping):
            return validate(given)
        for table, keys in given.items():  # in TOML, a key belongs to the heading above it
            if isinstance(keys, Mapping) and (stray := keys.keys() & {"assets", "valuation_date"}):
                remedy = tr("move it to the top of the file, above every [heading].")
                key = f"{table}.{min(stray)}"
                raise mistake(tr("in the wrong place"), remedy, key, code="misplaced-key")
        written = plan = given.get("plan", {"preset": "ec-103"})
        if isinstance(plan, Mapping) and plan.get("preset") is not None:
            try:
                day = _DATE.validate_python(given.get("valuation_date"))
            except ValueError:
                plan = {}  # the date's own error is the one to show
            else:
                plan = expand(dict(plan), day)
        study = validate({**given, "plan": plan})
        study._written_plan = written if study.plan.preset else None
        study._group_studies = tuple(map(study._amended_by, study.groups))
        return study

    def _amended_by(self, group: MemberGroup) -> "Study":
        names = [UNGROUPED, *(each.name for each in self.groups)]
        if names.count(group.name) > 1:
            what, key = tr("this name is taken"), f"groups.{group.name}.name"
            raise mistake(what, tr("choose another."), key, code="repeated-name")
        try:
            return validated(Study, group.amending(self.written()))
        except InputError as error:
            first = error.problems[0]
            key = f"groups.{group.name}.{first.field}"
            raise mistake(first.message, first.remedy, key, code=first.code) from None

    @model_validator(mode="after")
    def _parts_agree(self) -> Self:
        if self.funding.pay_as_you_go_assets > self.assets:
            remedy, key = tr("assets are those of both funds together."), "pay_as_you_go_assets"
            raise mistake(tr("more than assets"), remedy, f"funding.{key}", code="out-of-range")
        if self.plan.reform_date and not self.plan.preset:
            what, remedy = tr("only a preset reads it"), tr("name a preset.")
            raise mistake(what, remedy, key="plan.reform_date", code="cannot-apply")
        if self.plan.leaving.deferred and self.funding.regimes.retirement == "terminal-funding":
            what = tr("a deferred pension cannot be under terminal funding")
            remedy = tr('set funding.regimes.retirement to "funded" or "pay-as-you-go".')
            raise mistake(what, remedy, key="plan.leaving.deferred", code="cannot-apply")
        if self.basis.new_entrants and self.census.fund == "pay-as-you-go":
            what = tr("a pay-as-you-go fund is closed to new entrants")
            remedy = tr("remove this key, or value the whole scheme.")
            raise mistake(what, remedy, key="basis.new_entrants", code="cannot-apply")
        return self

    @property
    def group_studies(self) -> tuple["Study", ...]:
        """The study as each of its groups amends it."""
        return self._group_studies

    @property
    def plans(self) -> tuple[Plan, ...]:
        """The study's plan, then each group's."""
        return (self.plan, *(study.plan for study in self._group_studies))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Study) and self.hash == other.hash

    def __hash__(self) -> int:
        return hash(self.hash)

    @property
    def hash(self) -> str:
        """The same for two studies that mean the same, however they were written."""
        as_written = {"groups": {"__all__": {"basis", "plan"}}}
        text = self.model_dump_json(exclude_none=True, exclude=as_written)
        text += "".join(study.hash for study in self._group_studies)
        return hashlib.sha256(text.encode()).hexdigest()

    def written(self) -> dict[str, Any]:
        """The keys that were given, with the preset named and not filled in."""
        given = self.model_dump(exclude_unset=True)
        return (
            given | {"plan": self._written_plan} if isinstance(self._written_plan, dict) else given
        )


def studies_in_force(study: Study) -> tuple[Study, ...]:
    """The study of each group, and last the study itself, which applies to the people in none."""
    return (*study.group_studies, study)
