"""The technical note (*Nota Técnica Atuarial*): only the formulas that this study uses."""

from collections.abc import Iterator
from functools import reduce
from typing import Any

import jinja2

from valuation.engine.assumptions.economy import HORIZON
from valuation.engine.benefits.offered import offered
from valuation.reports.board.study import assumptions
from valuation.reports.document.model import Block, Document, Equation, Heading, Section
from valuation.reports.filing.chapters.basis import regimes
from valuation.reports.filing.chapters.opening import signature
from valuation.reports.filing.dossier import Dossier
from valuation.reports.filing.report import covered
from valuation.study.study import studies_in_force


def technical_note(dossier: Dossier) -> Document:
    sections = []
    for n, text in enumerate(f"\n{_text(dossier)}".split("\n# ")[1:], start=1):
        title, *paragraphs = (" ".join(each.split()) for each in text.split("\n\n") if each.strip())
        blocks = (block for each in paragraphs for block in _blocks(each, dossier))
        sections.append(Section(title, f"{n}. {title}", title, tuple(blocks)))
    return covered("Nota Técnica Atuarial", dossier, tuple(sections))


def _text(dossier: Dossier) -> str:
    """The note's template, with only the parts that apply. No text of the user's goes into it."""
    facts = dossier.facts
    studies = studies_in_force(facts.study)
    tables = [table for own in (facts.tables, *facts.tables.groups) for table in own.values()]
    formulas = [formula for study in studies for formula in _formulas(study.plan.model_dump())]

    def values(key: str) -> list[Any]:
        """A dotted key's value in the study, and in each of its groups."""
        return [
            reduce(lambda part, name: part and getattr(part, name), key.split("."), s)
            for s in studies
        ]

    given = {
        "offers": lambda name: any(each.name == name for each in offered(*facts.study.plans)),
        "uses": lambda key: any(values(key)),
        "is_set": lambda key: any(value is not None for value in values(key)),
        "chooses": lambda key, word: word in values(key),
        "in_a_formula": lambda key: any(formula[key] for formula in formulas),
        "bases": {formula["base"] for formula in formulas},
        "routes": [route for study in studies for route in study.plan.routes],
        "in_a_table": lambda quality: any(getattr(table, quality) for table in tables),
        "regimes": {cost.regime for cost in facts.summary.costs if cost.item != "administration"},
        "summary": facts.summary,
        "horizon": HORIZON,
    }
    templates = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__, "."),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
    )
    return templates.get_template("technical_note.txt").render(given)


def _formulas(part: Any) -> Iterator[dict[str, Any]]:
    """Every benefit formula in force within a plan's keys."""
    if isinstance(part, dict) and "base" in part:
        yield part
    elif isinstance(part, dict) and part.get("enabled", True):
        yield from _formulas(list(part.values()))
    elif isinstance(part, list | tuple):
        for each in part:
            yield from _formulas(each)


def _blocks(paragraph: str, dossier: Dossier) -> Iterator[Block]:
    facts = dossier.facts
    match paragraph.split(" ", 1):
        case ["##", title]:
            yield Heading(title)
        case ["=", formula]:
            yield Equation(formula)
        case ["@keys", part]:
            yield assumptions.keys(facts.study, part)
        case ["@tables"]:
            yield assumptions.tables(facts)
        case ["@routes"]:
            yield from assumptions.routes(facts.study.plan)
        case ["@groups"]:
            yield from assumptions.groups(facts)
        case ["@regimes"]:
            yield from regimes(facts)
        case ["@signature"]:
            yield assumptions.provenance(facts)
            yield signature(dossier)
        case _:
            yield paragraph
