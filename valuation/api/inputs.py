"""A study and its participants, read and checked once, as every valuing function needs them."""

import os
from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

from valuation.api.home import local_catalogue
from valuation.census.options import ReadingTerms
from valuation.census.reading import Reading, read_census
from valuation.common.settings import validated
from valuation.errors import InputError, refusal
from valuation.files.source import File, Source, decode, in_memory, load
from valuation.files.words import key
from valuation.messages import tr
from valuation.scenarios.fund import Fund
from valuation.study.presets import minimum_wage
from valuation.study.reading import located, parse_study
from valuation.study.sections.groups import ChildAges, require_columns
from valuation.study.study import Study, studies_in_force
from valuation.study.tables import StudyTables, study_tables
from valuation.tables.catalogue import Catalogue

Participants: TypeAlias = Source | Sequence[Source]
StudySource: TypeAlias = Study | Mapping[str, Any] | str | os.PathLike[str] | File


def read_study(study: StudySource) -> Study:
    """Read and check a study, and fill in its preset.

    Args:
        study: A TOML file's path, a `File` that holds one, or a mapping of the same shape.

    Returns:
        The study, with every default filled in.

    Raises:
        InputError: With the line, the key and the remedy of each mistake.

    Example:
        >>> basis = {"interest": 0.05, "tables": {"mortality": "ibge-2024"}}
        >>> valuation.read_study({"valuation_date": "2025-12-31", "basis": basis}).plan.ceiling
        8157.41
    """
    if isinstance(study, Study | Mapping):
        return validated(Study, study)
    if not isinstance(study, str | os.PathLike | File):
        what = tr("a {kind} is not a study", kind=type(study).__name__)
        raise refusal(what, tr("Give a TOML file's path."), code="not-a-study")
    file = load(study)
    return parse_study(decode(file.content), file.name)


def study_with_tables(
    source: StudySource, catalogue: Catalogue | None
) -> tuple[Study, StudyTables]:
    """A study and its tables. In a file, a table that it cannot use is refused with its line."""
    source = in_memory(source)
    study = read_study(source)
    try:
        return study, study_tables(study, catalogue or local_catalogue())
    except InputError as error:
        if isinstance(source, File):
            raise located(error, decode(source.content), source.name, {}) from None
        raise


def sources(participants: Participants) -> list[Source]:
    if isinstance(participants, Sequence) and not isinstance(participants, str):
        return list(participants)
    return [participants]


def reading_terms(study: Study) -> ReadingTerms:
    """All that reading a participant file takes from a study."""
    ages, scheme = study.plan.compulsory.age, study.legal.scheme
    wage = None if scheme == "none" else minimum_wage(study.valuation_date)
    until = tuple(each.plan.pension.children_until for each in studies_in_force(study))
    by_group = ChildAges(tuple(group.where for group in study.groups), until)
    return ReadingTerms(
        study.valuation_date,
        study.census,
        minimum_wage=wage or study.plan.minimum_benefit or None,
        compulsory_age=int(max(ages.male, ages.female)),
        children_until=until[-1],
        children_until_by_group=by_group if len(set(until)) > 1 else None,
        military_rules=any(plan.preset == "military" for plan in study.plans)
        or any("military" in map(key, group.where.category) for group in study.groups),
        refunds=any(plan.leaving.refund for plan in study.plans),
        usual_prior_service=scheme == "rpps",
    )


def read_participants(participants: Participants, study: Study) -> Reading:
    return read_census(sources(participants), reading_terms(study))


def valid_participants(participants: Participants, study: Study) -> Reading:
    """The participants as the study reads them, or a refusal if they cannot be valued."""
    reading = read_participants(participants, study)
    reading.require_valid()
    require_columns(study.groups, reading.census)
    return reading


def fund_of(participants: Participants, catalogue: Catalogue | None) -> Fund:
    """The files are opened once, and read again only for a study that reads them otherwise."""
    opened = [in_memory(s) for s in sources(participants)]
    last: list[tuple[ReadingTerms, Reading]] = []

    def read(study: Study) -> Reading:
        if not last or last[0][0] != reading_terms(study):
            last[:] = [(reading_terms(study), valid_participants(opened, study))]
        return last[0][1]

    return Fund(read, catalogue or local_catalogue())
