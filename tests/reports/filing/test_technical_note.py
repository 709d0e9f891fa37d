"""The note that the actuary signs gives a formula for every benefit that is valued."""

from importlib.resources import files

from valuation.engine.benefits.offered import BENEFITS

IN_EVERY_PLAN = {"retirement", "invalidity", "pension"}


def test_each_benefit_that_a_plan_may_offer_has_a_passage():
    template = files("valuation.reports.filing").joinpath("technical_note.txt").read_text("utf-8")
    optional = {benefit.name for benefit in BENEFITS} - IN_EVERY_PLAN
    assert (
        {name for name in optional if f'if offers("{name}") %}}' in template} == optional != set()
    )
