"""The funding, and the legal limits."""

from valuation.messages import tr, tr_sense

LINES = {
    "Funding.method": (
        tr_sense("form", "Funding method"),
        tr("How future contributions are counted in the actives' reserve."),
    ),
    "Funding.administration": (
        tr_sense("form", "Administration"),
        tr("Its cost as a share of payroll, paid out of the contributions."),
    ),
    "Funding.regimes": (
        tr_sense("form", "Financing regimes"),
        tr("How each benefit is financed, with the pension that it leaves."),
    ),
    "Funding.comprev": (
        tr_sense("form", "Compensation (COMPREV)"),
        tr("What other schemes pay back."),
    ),
    "Funding.amortisation": (
        tr_sense("form", "Amortisation plan"),
        tr("The plan now in law, and the terms of the plans to propose."),
    ),
    "Funding.instalments": (
        tr_sense("form", "Debt instalments"),
        tr("What the employer owes the fund in each year, from year 1."),
    ),
    "Funding.previous_interest": (
        tr("Interest in the previous valuation"),
        tr("The duration is worked out at this rate. By default, at this study's."),
    ),
    "Funding.previous_duration": (
        tr("Duration in the previous valuation"),
        tr("In years. The Ministry's table of interest is read at it."),
    ),
    "Funding.pay_as_you_go_assets": (
        tr("Assets of the pay-as-you-go fund"),
        tr("In a segregated scheme, the part of the assets that is this fund's."),
    ),
    "Regimes.retirement": (
        tr_sense("form", "Retirement"),
        tr("The regime of programmed retirements."),
    ),
    "Regimes.invalidity": (
        tr_sense("form", "Invalidity"),
        tr("The regime of retirements for invalidity."),
    ),
    "Regimes.pension": (
        tr_sense("form", "Survivors' pensions"),
        tr("The regime of pensions for a death in service."),
    ),
    "Comprev.granted": (
        tr("On benefits granted"),
        tr("The share of today's benefits that is paid back."),
    ),
    "Comprev.to_grant": (
        tr("On benefits to grant"),
        tr("The share of actives' future benefits that will be paid back."),
    ),
    "Comprev.from_file": (
        tr("Use the register's amounts"),
        tr("For people in receipt. Where they are blank, the share on benefits granted applies."),
    ),
    "Amortisation.payments": (tr("Payments in law"), tr("The amount for each year, from year 1.")),
    "Amortisation.payroll_rates": (
        tr("Supplementary rates in law"),
        tr("The share of payroll for each year, from year 1."),
    ),
    "Amortisation.payroll_growth": (
        tr_sense("form", "Payroll growth"),
        tr("Of the payroll that those rates apply to. By default, the salary growth."),
    ),
    "Amortisation.rise": (tr("Yearly rise of a rising rate"), tr("As a share of the rate itself.")),
    "Amortisation.term": (
        tr("A term of your own"),
        tr("In years. It is shown beside the legal terms."),
    ),
    "Amortisation.lda_factor": (
        tr("Constant of the LDA"),
        tr(
            "Sets the deficit that may stay unamortised: 1.75 for risk profile III. By "
            "default, none may."
        ),
    ),
    "Amortisation.reform_adopted": (
        tr("The pension reform was adopted"),
        tr("Sets how much of the interest each payment must cover."),
    ),
    "Amortisation.interest_shares": (
        tr("Least share of the interest to pay"),
        tr("For each year, in place of the law's."),
    ),
    "Amortisation.first_plan_year": (
        tr("First year of the first plan after 2018"),
        tr("The 35 years run from it. By default, from the coming year."),
    ),
    "Amortisation.lda_years": (
        tr("Years off the life expectancy"),
        tr("For the LDA of the plan in two schedules. By default, 2."),
    ),
    "Amortisation.retirement_factor": (
        tr("Multiple of the time to retirement"),
        tr("Sets the term for benefits to grant, in the plan in two schedules. By default, 1."),
    ),
    "Legal.scheme": (tr("Kind of scheme"), tr("Chooses which legal limits are checked.")),
    "Legal.size": (
        tr("Size of the fund"),
        tr("The Ministry's class, which sets the limit on administration."),
    ),
    "Legal.certified": (
        tr("Certified by Pró-Gestão"),
        tr("A certified fund may spend a fifth more on administration."),
    ),
    "Legal.interest_limit": (
        tr("Limit on interest"),
        tr("The Ministry's rate for the fund's duration."),
    ),
    "Legal.interest_limits": (
        tr("The Ministry's table of interest"),
        tr("In place of one limit. The row nearest to the previous duration applies."),
    ),
    "Legal.targets_met": (
        tr("Years that met the return target"),
        tr("Of the last five. Each may raise the limit on interest."),
    ),
    "Legal.limits": (
        tr("Limits of your own"),
        tr(
            "A rule's name, such as exoneration, and the limit that replaces its own, such as 0.5%."
        ),
    ),
    "InterestLimit.duration": (tr_sense("form", "Duration"), tr("In years.")),
    "InterestLimit.rate": (tr_sense("form", "Highest rate"), tr("The limit at that duration.")),
}
