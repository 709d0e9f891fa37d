"""The table that a study means for each role."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from valuation.errors import InputError, Problem
from valuation.messages import tr
from valuation.study.sections.basis import TenureRates
from valuation.study.study import Study, studies_in_force
from valuation.tables.catalogue import Catalogue
from valuation.tables.part import Part
from valuation.tables.rate_table import BY_TENURE, RateTable, constant_table


class StudyTables(dict[str, RateTable]):
    """A table for each role: mortality, active_mortality, invalidity, and so on."""

    groups: tuple["StudyTables", ...] = ()  # the same for each of the study's groups

    def by_group(self, study: Study) -> Iterator[tuple[Study, "StudyTables"]]:
        """The study and the tables of each group, and last those of the people in none."""
        return zip(studies_in_force(study), (*self.groups, self), strict=True)

    def named(self, study: Study) -> Iterator[tuple[str | None, str, RateTable]]:
        """Each table with its role, then those in which a group differs, with the group's name."""
        yield from ((None, role, table) for role, table in self.items())
        for group, own in zip(study.groups, self.groups, strict=True):
            yield from ((group.name, role, t) for role, t in own.items() if t != self[role])


def study_tables(study: Study, catalogue: Catalogue) -> StudyTables:
    """Look up every table of a study and of its groups, or refuse with each one that is unfit."""
    tables = _by_role(study, catalogue, "")
    pairs = zip(study.groups, study.group_studies, strict=True)
    tables.groups = tuple(_by_role(own, catalogue, f"groups.{g.name}.") for g, own in pairs)
    return tables


def _by_role(study: Study, catalogue: Catalogue, prefix: str) -> StudyTables:
    found: dict[str, RateTable] = {}
    problems: list[Problem] = []
    for role, given in study.basis.tables:
        try:
            if isinstance(given, TenureRates):
                found[role] = _table_of_steps(given)
            elif role == "decrements" and given is not None:
                found |= catalogue.resolve_decrements(given)
            elif given is not None:
                found[role] = catalogue.resolve(given, role, by_tenure=True)
        except InputError as error:
            problems += (replace(p, field=f"{prefix}basis.tables.{role}") for p in error.problems)
    if problems:
        raise InputError(*problems)
    mortality, never = found["mortality"], constant_table(0)
    defaults = {
        "mortality": mortality,
        "active_mortality": mortality,
        "invalid_mortality": mortality,
        "invalidity": never,
        "exoneration": never,
        "retirement": constant_table(1),
    }
    return StudyTables(defaults | found)


def _table_of_steps(rates: TenureRates) -> RateTable:
    by_tenure = np.zeros(rates.steps[-1].start + 1)
    for step in rates.steps:
        by_tenure[step.start :] = step.rate
    part = Part("both", "all", 0, by_tenure.reshape(1, 1, -1))
    return RateTable("by-tenure", BY_TENURE, (part,), title=tr("Rates by years since hire"))
