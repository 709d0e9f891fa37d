"""What members pay on their salaries, and beneficiaries on their benefits."""

from valuation.common.arrays import Floats, raise_to
from valuation.study.sections.plan import Contributions


def member_contribution(rules: Contributions, salary: Floats, limits: Floats) -> Floats:
    """The contribution on monthly salaries, at times when the brackets have grown by `limits`."""
    if not rules.brackets_in_force:
        return rules.member * salary
    return _levy(rules, salary / limits, rules.member, exempt=0.0) * limits


def with_contribution(rules: Contributions, level: Floats) -> dict[str, Floats]:
    """Benefit levels as "gross", with the "contribution" that they bear unless none does."""
    if level.max() <= rules.beneficiary_exempt:
        return {"gross": level}
    borne = _levy(rules, level, rules.beneficiary, rules.beneficiary_exempt)
    return {"gross": level, "contribution": borne}


def _levy(rules: Contributions, level: Floats, flat_rate: float, exempt: float) -> Floats:
    """Each bracket adds its rise in the marginal rate on all that lies above its start."""
    steps = [(b.above, b.rate) for b in rules.brackets_in_force] or [(0.0, flat_rate)]
    total, rate_below = None, 0.0
    for start, rate in steps:
        above = raise_to(level - max(start, exempt), 0.0)
        above *= rate - rate_below
        total, rate_below = (above if total is None else total + above), rate
    assert total is not None
    return total
