"""The balance sheet, as plain text."""

from collections.abc import Iterator

from valuation.funding.summary import Balance, Summary
from valuation.reports.grid import grid, printable

_BENEFITS = {
    "retirement": "retirement, with pensions left",
    "invalidity": "invalidity, with pensions left",
    "pension": "other pensions",
}
_UNCONFIRMED = "rule not confirmed in the legal text"


def balance_sheet(summary: Summary) -> str:
    interest = "a curve" if summary.interest is None else f"{summary.interest:.2%}"
    rules = f", {summary.preset} rules" if summary.preset else ""
    title = f"{printable(summary.name) or 'Valuation'} at {summary.valuation_date}"
    mortality = summary.provenance.tables[0].id
    blocks = [f"{title}\n{summary.method} at {interest}, mortality {mortality}{rules}"]
    for balance in (summary, *summary.funds):
        if balance is not summary:
            blocks.append(f"The {balance.fund} fund")
        blocks += [_sheet(balance, summary.method), _figures(balance), _plans(balance)]
    blocks += [_legal(summary), "\n".join([*_data(summary), *summary.notes])]
    return "\n\n".join(filter(None, blocks))


def _sheet(balance: Balance, method: str) -> str:
    groups = (balance.granted, balance.to_grant)
    parts = {"Lives": [float(group.lives) for group in groups]}
    parts["Benefits (VABF)"] = [group.pv_benefits for group in groups]
    for lines in zip(*(group.benefits for group in groups), strict=True):
        parts[f"  {_BENEFITS[lines[0].benefit]}"] = [line.pv_benefits for line in lines]
    parts["Contributions (VACF)"] = [-group.pv_contributions for group in groups]
    if any(group.pv_comprev for group in groups):
        parts["COMPREV"] = [-group.pv_comprev for group in groups]
    parts["Reserve (PMBC, PMBaC)"] = [group.reserve for group in groups]
    totals = {"Assets": balance.assets, f"{_verdict(balance.balance)} (EFA)": balance.balance}
    if method != "plan-rates":
        totals["  at the plan's rates"] = balance.balance_at_plan_rates
    if balance.pv_amortisation or balance.pv_instalments:
        totals["  with the plan in law and debts"] = balance.balance_with_plan
    zero = "  at 0% interest" if method == "plan-rates" else "  at the plan's rates and 0%"
    totals[zero] = balance.balance_at_zero_interest
    rows = [(label, *pair, sum(pair)) for label, pair in parts.items()]
    cells = [*rows, *((label, None, None, total) for label, total in totals.items())]
    names = ("", "Granted", "To grant", "Total")
    return grid(
        [dict(zip(names, row, strict=True)) for row in cells], dict.fromkeys(names[1:], "z14,.0f")
    )


def _verdict(result: float) -> str:
    return "BALANCED" if abs(result) < 0.5 else "SURPLUS" if result > 0 else "DEFICIT"


def _figures(balance: Balance) -> str:
    figures = (
        ("Funded ratio", balance.funded_ratio, "{:.1%}"),
        ("Normal cost", balance.normal_cost_rate, "{:.2%} of payroll"),
        ("Equilibrium rate", balance.equilibrium_rate, "{:.2%} of payroll"),
        ("Duration", balance.duration, "{:.1f} years"),
        ("May stay unamortised (LDA)", balance.lda or None, "{:,.0f}"),
        ("Payments pass receipts in", balance.first_shortfall_year, "{}"),
        ("Assets run out in", balance.depletion_year, "{}"),
    )
    return "\n".join(
        f"{label:28}{form.format(value)}" for label, value, form in figures if value is not None
    )


def _plans(balance: Balance) -> str:
    """The plan in law and those over one term; the summary has the others."""
    terms = {plan.term for plan in balance.amortisation}
    shown = ("in-law", "chosen" if "chosen" in terms else "fixed")
    rows = [
        {
            "To pay it off": "plan in law"
            if plan.term == "in-law"
            else plan.shape.replace("-", " "),
            "Years": plan.years,
            "First year": plan.first_payment,
            "Of payroll": plan.first_rate,
            "Left": plan.closing,
            "Covers interest": f"not in {year}"
            if (year := plan.first_year_below_minimum)
            else "yes",
        }
        for plan in balance.amortisation
        if plan.term in shown
    ]
    return grid(rows, {"First year": ",.0f", "Of payroll": ".2%", "Left": "z,.0f"})


def _legal(summary: Summary) -> str:
    met = [check for check in summary.legal if check.status == "met"]
    unsure = sum(check.certainty == "M" for check in met)
    lines = [f"Legal limits: {len(met)} of {len(summary.legal)} met"]
    lines[0] += f" ({unsure} on a {_UNCONFIRMED})" if unsure else ""
    for check in summary.legal:
        if check.status != "met":
            value = "" if check.value is None else f" is {check.value:.4g}"
            limit = "" if check.limit is None else f", limit {check.relation} {check.limit:.4g}"
            doubt = f" ({_UNCONFIRMED})" if check.certainty == "M" else ""
            lines.append(f"  {check.status}: {check.rule}, {check.subject}{value}{limit}{doubt}")
    return "\n".join(lines)


def _data(summary: Summary) -> Iterator[str]:
    quality = summary.quality
    for rows, pay, action in (
        (quality.rows_excluded, quality.pay_excluded, "excluded as faulty"),
        (quality.rows_filled, quality.pay_filled, "filled from their group"),
        (quality.rows_set_apart, quality.pay_set_apart, "set apart, and not valued"),
    ):
        if rows:
            yield f"Rows {action}: {rows:,} of {quality.rows_read:,}, paid monthly {pay:,.2f}."
