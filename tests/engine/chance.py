"""Seeded random studies and lives, reaching into the corners of the method."""

import datetime as dt
import random

METHODS = ("plan-rates", "puc", "ean", "aggregate")
TIMINGS = ("monthly-advance", "monthly-arrears", "continuous", "annual-advance", "annual-arrears")
GENERATIONAL = {"table": "up-94", "improve": {"scale": "scale-aa", "base_year": 1994}}


def some(rng, chance=0.5, **keys):
    return {key: value for key, value in keys.items() if rng.random() < chance}


def by_sex(rng, low, high):
    both = rng.randint(low, high)
    return rng.choice([both, {"male": both, "female": rng.randint(low, high)}])


def formula(rng):
    return {"base": rng.choice(["final", "average"]), "rate": rng.uniform(0.2, 1)} | some(
        rng,
        per_year=0.02,
        after_years=by_sex(rng, 5, 25),
        max_rate=0.9,
        prorate_years=by_sex(rng, 15, 35),
    )


def own_plan(rng):
    def route(number):
        rare = some(
            rng,
            0.15,
            parity=True,
            hired_after=dt.date(2005, 1, 1),
            met_by=dt.date(rng.choice([2020, 2035]), 6, 30),
            points={"start": 80, "year": 2028, "end": 100, "step": 0.5},
        )
        usual = some(rng, 0.8, min_age=by_sex(rng, 45, 68), min_service=by_sex(rng, 5, 35))
        return {"name": f"r{number}", "benefit": formula(rng)} | usual | rare

    return {
        "retirement": [route(number) for number in range(rng.randint(0, 3))],
        "compulsory": {"age": by_sex(rng, 65, 80), "benefit": formula(rng)},
        "invalidity": {"benefit": formula(rng)} | some(rng, 0.2, work_related=0.3),
        "pension": {"share": rng.uniform(0.4, 1)}
        | some(rng, share_above_ceiling=0.3, active_base="salary"),
        "contributions": {"member": 0.11, "employer": 0.2, "beneficiary": 0.14}
        | some(rng, 0.8, beneficiary_exempt=rng.uniform(1000, 9000)),
    } | some(rng, 0.8, minimum_benefit=1518, ceiling=8157.41, payments_per_year=12)


def study(seed, preset=None):
    rng = random.Random(seed)
    mortality = ["siape-1993-2014", "at-2000-basic", "cso-80", "ibge-2024", 0.02, GENERATIONAL]
    tables = {"mortality": rng.choice(mortality)} | some(
        rng,
        0.7,
        active_mortality=rng.choice(["br-ems-mt-2021", "siape-1993-1999", 0.0, 0.01]),
        invalidity=rng.choice(["alvaro-vindas", "light-media", "hunters", 0.004, 1.0]),
        invalid_mortality=rng.choice(["rgps-invalid-1999-2002"] * 2 + ["iapc", "at-49", 0.05]),
        exoneration=rng.choice(["sarason-t3", 0.01, 0.01, 1.0]),
        retirement=rng.choice([0.0, 0.35, 1.0]),
    )
    rates = [rng.uniform(0.02, 0.07) for _ in range(20)]
    steps = [{"start": 5, "rate": 0.03}, {"start": 40, "rate": -0.01}]
    basis = {
        "tables": tables,
        "interest": rng.choice([0.0, -0.01, *rates[:4], {"spot": rates}, {"forward": rates}]),
        "salary_growth": rng.choice([0.0, 0.01, 0.025]),
        "benefit_growth": rng.choice([0.0, 0.005, 0.02]),
        "timing": rng.choice(TIMINGS),
        "age": rng.choice(["nearest", "last"]),
        "family": {"married": rng.choice([0, 0.7, 1]), "wife_younger_by": rng.randint(-2, 6)}
        | some(rng, 0.3, children=2),
    } | some(
        rng,
        0.3,
        capacity_factor=0.98,
        education="higher",
        first_job_age=18,
        retirement_delay=2,
        wait_for_final_salary=True,
        salary_scale={"by": rng.choice(["age", "service"]), "steps": steps},
    )
    plan = {"preset": preset} | some(rng, contributions={"progressive": True})
    return {
        "valuation_date": rng.choice([dt.date(2025, 12, 31), dt.date(2026, 2, 28)]),
        "assets": rng.choice([0, 1e6, 1e8]),
        "basis": basis,
        "plan": plan if preset else own_plan(rng),
        "funding": {"method": METHODS[seed % 4]},
    }


def lives(seed, count, today=dt.date(2025, 12, 31)):
    rng = random.Random(seed)

    def ago(low, high):
        return today - dt.timedelta(days=round(365.25 * rng.uniform(low, high)))

    def person(number):
        status = rng.choice(["active"] * 4 + ["retired", "invalid", "pensioner"])
        ages = {"active": (19, 79), "retired": (45, 118), "invalid": (25, 105)}
        age = rng.uniform(*ages.get(status, (1, 105)))
        row = {
            "id": f"P{number}",
            "status": status,
            "sex": rng.choice(["male", "female"]),
            "birth_date": ago(age, age),
            "amount": round(rng.choice([1200, 3000, 7500, 20000]) * rng.uniform(0.9, 1.4), 2),
        } | some(rng, education=rng.choice(["middle", "higher"]))
        if status != "pensioner":
            row |= some(
                rng,
                0.35,
                married=rng.choice(["yes", "no"]),
                spouse_birth_date=ago(18, min(110, age + 15)),
                spouse_sex=rng.choice(["male", "female"]),
                children=rng.randint(0, 3),
                youngest_child_birth_date=ago(0, min(25, age - 18)),
            )
        if status == "active":
            tenure = rng.choice([0.1, *[rng.uniform(0, age - 18)] * 5])
            return (row | {"hire_date": ago(tenure, tenure)}) | some(
                rng,
                prior_service_years=round(rng.uniform(0, age - 18 - tenure), 2),
                capped=rng.choice(["yes", "no"]),
                category=rng.choice(["teacher", "teacher", "police", "harmful"]),
                public_service_date=ago(tenure, age - 18),
                career_date=ago(0, tenure),
                post_date=ago(0, tenure),
            )
        row |= some(rng, parity="yes", benefit_start=ago(0, min(age, 24) - 1))
        if status == "pensioner":
            row |= some(rng, benefit_end=ago(-20, -0.1), disabled="yes")
        return row

    return [person(number) for number in range(count)]
