"""Each preset's routes, worked out on paper on both sides of each boundary, at 2025-12-31."""

import datetime as dt

import pytest

import valuation
from tests.funds import TODAY, active, people, study, years_ago

DAY = dt.timedelta(days=1)
REFORM, EC_41, EC_20 = dt.date(2019, 11, 13), dt.date(2003, 12, 31), dt.date(1998, 12, 16)
SPELLS = {"public": "public_service_date", "career": "career_date", "post": "post_date"}


def member(sex, age, service, hired=None, **more):
    """Hired when their service began unless told, with `public`, `career` and `post` in years."""
    hired = hired or years_ago(service)
    prior = service - ((TODAY.year - hired.year) * 12 + 12 - hired.month) / 12
    dates = {SPELLS[key]: years_ago(more.pop(key)) for key in SPELLS if key in more}
    return active(age, 0, sex=sex, hire_date=hired, prior_service_years=prior, **dates, **more)


def valued(preset, route, row):
    """The member under that route alone."""
    every = valuation.read_study(study({"plan": {"preset": preset}})).plan.retirement
    others = [{"name": other.name, "enabled": False} for other in every if other.name != route]
    plan = {"preset": preset, "retirement": others, "payments_per_year": 1}
    return valuation.value(people(row), study({"plan": plan})).participants.iloc[0]


def wait(preset, route, row):
    found = valued(preset, route, row)
    return found.first_retirement_year - TODAY.year if found.route == route else None


# Preset, route, category, then the least age and service for a woman and a man, and other years.
MINIMA = [
    ("ec-103", "permanent", "general", (62, 65), (25, 25), {"public": 10, "post": 5}),
    ("ec-103", "permanent-teacher", "teacher", (57, 60), (25, 25), {"public": 10, "post": 5}),
    ("ec-103", "permanent-police", "police", (55, 55), (30, 30), {"career": 25}),
    ("ec-103", "permanent-harmful", "harmful", (60, 60), (25, 25), {}),
    ("pre-ec-103", "art-40", "general", (55, 60), (30, 35), {"public": 10, "post": 5}),
    ("pre-ec-103", "art-40-teacher", "teacher", (50, 55), (25, 30), {"public": 10, "post": 5}),
    ("pre-ec-103", "ec-41", "general", (55, 60), (30, 35), {"career": 10, "post": 5}),
]


@pytest.mark.parametrize("sex", ["female", "male"])
@pytest.mark.parametrize(("preset", "route", "category", "ages", "services", "spells"), MINIMA)
def test_a_year_short_of_any_minimum_waits_a_year(
    sex, preset, route, category, ages, services, spells
):
    exact = {"age": ages[sex == "male"], "service": services[sex == "male"], **spells}

    def waits(terms, category=category):
        hired = years_ago(terms["public"]) if "public" in terms else None
        return wait(preset, route, member(sex, hired=hired, category=category, **terms))

    assert waits(exact) == 0
    for term in exact:
        assert waits(exact | {term: exact[term] - 1}) == 1, term
    if category != "general":
        assert waits(exact, "general") is None


W, M, T = "female", "male", {"category": "teacher"}
CASES = [
    ("pre-ec-103", "art-40-age", member(W, 60, 10), 0),
    ("pre-ec-103", "art-40-age", member(W, 59, 10), 1),
    ("pre-ec-103", "art-40-age", member(M, 65, 10, post=5), 0),
    ("pre-ec-103", "art-40-age", member(M, 64, 10), 1),
    ("pre-ec-103", "art-40-age", member(M, 65, 9), 1),
    ("pre-ec-103", "art-40-age", member(M, 65, 10, post=4), 1),
    ("pre-ec-103", "ec-41", member(M, 62, 40, EC_41), 0),
    ("pre-ec-103", "ec-41", member(M, 62, 40, EC_41 + DAY), None),
    # EC 47: each year past 35 (30) takes one off the age of 60 (55).
    ("pre-ec-103", "ec-47", member(M, 57, 38, EC_20, career=15, post=5), 0),
    ("pre-ec-103", "ec-47", member(M, 56, 38, EC_20), 1),
    ("pre-ec-103", "ec-47", member(M, 65, 34, EC_20), 1),
    ("pre-ec-103", "ec-47", member(M, 57, 38, EC_20, career=14), 1),
    ("pre-ec-103", "ec-47", member(M, 57, 38, EC_20, post=4), 1),
    ("pre-ec-103", "ec-47", member(M, 57, 38, EC_20 + DAY), None),
    ("pre-ec-103", "ec-47", member(W, 53, 32, EC_20), 0),
    ("pre-ec-103", "ec-47", member(W, 52, 32, EC_20), 1),
    ("pre-ec-103", "ec-47", member(W, 60, 29, EC_20), 1),
    # Points in 2025 are 92/102. A member gains two a year and the rule one, up to 100/105.
    ("ec-103", "points", member(W, 60, 32), 0),
    ("ec-103", "points", member(W, 60, 31), 1),
    ("ec-103", "points", member(W, 57, 30), 5),  # 87 + 10 = 92 + 5
    ("ec-103", "points", member(W, 57, 36), 0),
    ("ec-103", "points", member(W, 56, 37), 1),
    ("ec-103", "points", member(W, 65, 30), 0),
    ("ec-103", "points", member(W, 65, 29), 1),
    ("ec-103", "points", member(W, 50, 28), 11),  # 78 + 22 = 100, where the rule has stopped
    ("ec-103", "points", member(M, 65, 37, years_ago(20), post=5), 0),
    ("ec-103", "points", member(M, 65, 37, years_ago(19)), 1),
    ("ec-103", "points", member(M, 65, 37, post=4), 1),
    ("ec-103", "points", member(M, 65, 36), 1),
    ("ec-103", "points", member(M, 61, 42), 1),
    ("ec-103", "points", member(M, 68, 34), 1),
    ("ec-103", "points", member(M, 62, 35), 4),  # 97 + 8 = 105
    ("ec-103", "points", member(M, 55, 30, REFORM), 14),  # 20 years of public service
    ("ec-103", "points", member(M, 55, 30, REFORM + DAY), None),
    ("ec-103", "points-parity", member(W, 62, 32, EC_41), 0),
    ("ec-103", "points-parity", member(W, 61, 32, EC_41), 1),
    ("ec-103", "points-parity", member(M, 65, 37, EC_41), 0),
    ("ec-103", "points-parity", member(M, 64, 38, EC_41), 1),
    ("ec-103", "points-parity", member(M, 65, 36, EC_41), 1),
    ("ec-103", "points-parity", member(M, 65, 37, EC_41 + DAY), None),
    ("ec-103", "points-parity", member(M, 65, 37, EC_41, capped="yes"), None),
    # Teachers need 87/97 in 2025, up to 92/100.
    ("ec-103", "points-teacher", member(W, 57, 30, **T), 0),
    ("ec-103", "points-teacher", member(W, 57, 29, **T), 1),
    ("ec-103", "points-teacher", member(W, 52, 35, **T), 0),
    ("ec-103", "points-teacher", member(W, 51, 36, **T), 1),
    ("ec-103", "points-teacher", member(W, 63, 24, **T), 1),
    ("ec-103", "points-teacher", member(W, 50, 24, **T), 9),  # 74 + 18 = 92
    ("ec-103", "points-teacher", member(M, 67, 30, **T), 0),
    ("ec-103", "points-teacher", member(M, 68, 29, **T), 1),
    ("ec-103", "points-teacher", member(M, 56, 41, **T), 1),
    ("ec-103", "points-teacher", member(M, 57, 31, **T), 6),  # 88 + 12 = 100
    ("ec-103", "points-teacher", member(W, 57, 30), None),
    ("ec-103", "points-teacher-parity", member(W, 57, 31, EC_41, **T), 0),
    ("ec-103", "points-teacher-parity", member(W, 56, 31, EC_41, **T), 1),
    ("ec-103", "points-teacher-parity", member(M, 60, 38, EC_41, **T), 0),
    ("ec-103", "points-teacher-parity", member(M, 59, 38, EC_41, **T), 1),
    ("ec-103", "points-teacher-parity", member(W, 57, 31, EC_41 + DAY, **T), None),
    # Hired on a 31 December, a member has 74 months more than at the reform. So 39 years now were
    # 32 years and 10 months then, and the toll asks 35 + 2 years and 2 months.
    # With 38 now, it asks 38 years and 2 months.
    ("ec-103", "toll", member(M, 60, 39), 0),
    ("ec-103", "toll", member(M, 59, 39), 1),
    ("ec-103", "toll", member(M, 60, 38), 1),
    ("ec-103", "toll", member(M, 60, 30), None),  # 47 years come after 75
    ("ec-103", "toll", member(W, 57, 34), 0),
    ("ec-103", "toll", member(W, 56, 34), 1),
    ("ec-103", "toll", member(W, 57, 33), 1),
    ("ec-103", "toll", member(W, 57, 30), 7),  # 23 and 10 months then: 36 and 2 months are asked
    ("ec-103", "toll", member(W, 57, 36, years_ago(19)), 1),
    ("ec-103", "toll", member(W, 57, 36, post=4), 1),
    ("ec-103", "toll", member(W, 55, 36, REFORM), 14),
    ("ec-103", "toll", member(W, 55, 36, REFORM + DAY), None),
    ("ec-103", "toll-parity", member(M, 60, 39, EC_41), 0),
    ("ec-103", "toll-parity", member(M, 60, 38, EC_41), 1),
    ("ec-103", "toll-parity", member(M, 59, 39, EC_41), 1),
    ("ec-103", "toll-parity", member(M, 60, 39, EC_41 + DAY), None),
    ("ec-103", "toll-parity", member(M, 60, 39, EC_41, capped="yes"), None),
    ("ec-103", "toll-teacher", member(W, 52, 29, **T), 0),
    ("ec-103", "toll-teacher", member(W, 51, 29, **T), 1),
    ("ec-103", "toll-teacher", member(W, 52, 28, **T), 1),
    ("ec-103", "toll-teacher", member(M, 55, 34, **T), 0),
    ("ec-103", "toll-teacher", member(M, 54, 34, **T), 1),
    ("ec-103", "toll-teacher", member(M, 55, 33, **T), 1),
    ("ec-103", "toll-teacher", member(W, 52, 29), None),
    ("ec-103", "toll-teacher-parity", member(W, 52, 29, EC_41, **T), 0),
    ("ec-103", "toll-teacher-parity", member(W, 51, 29, EC_41, **T), 1),
    ("ec-103", "toll-teacher-parity", member(W, 52, 28, EC_41, **T), 1),
    ("ec-103", "toll-teacher-parity", member(W, 52, 29, EC_41 + DAY, **T), None),
    # Acquired rights: 60 years old with 35 of service on the day of the reform, or a day late.
    ("ec-103", "art-40", member(M, 66, 42) | {"birth_date": dt.date(1959, 11, 13)}, 0),
    ("ec-103", "art-40", member(M, 66, 42) | {"birth_date": dt.date(1959, 11, 14)}, None),
    ("ec-103", "art-40", member(M, 70, 41, dt.date(1984, 11, 13)) | {"prior_service_years": 0}, 0),
    (
        "ec-103",
        "art-40",
        member(M, 70, 41, dt.date(1984, 11, 14)) | {"prior_service_years": 0},
        None,
    ),
    ("ec-103", "compulsory", member(M, 75, 3), 0),
    ("ec-103", "compulsory", member(M, 74, 3), 1),
]


@pytest.mark.parametrize(("preset", "route", "row", "years"), CASES)
def test_when_a_route_is_first_met(preset, route, row, years):
    assert wait(preset, route, row) == years


@pytest.mark.parametrize(
    ("preset", "route", "row", "share"),
    [
        ("ec-103", "permanent", member(M, 65, 30), 0.6 + 0.02 * 10),
        ("ec-103", "permanent", member(M, 65, 42), 0.6 + 0.02 * 22),
        ("ec-103", "points", member(W, 60, 32), 0.6 + 0.02 * 12),
        ("ec-103", "points-parity", member(W, 62, 32, EC_41), 1.0),
        ("ec-103", "toll", member(W, 57, 34), 1.0),
        ("ec-103", "compulsory", member(M, 75, 15), 0.6 * 15 / 20),
        ("pre-ec-103", "art-40-age", member(W, 60, 15), 15 / 30),
        ("pre-ec-103", "compulsory", member(M, 75, 14), 14 / 35),
    ],
)
def test_what_a_route_pays(preset, route, row, share):
    annuity = (1 - 0.9**150) / 0.1  # no interest, and a tenth die each year
    found = valued(preset, route, row | {"amount": 5000.0})
    assert found.pv_retirement == pytest.approx(5000 * share * annuity)
