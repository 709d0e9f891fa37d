"""The method as it is defined, one person and one exit at a time, with none of the engine."""

import math
from collections import defaultdict
from functools import cache

import numpy as np

YEARS = 150
AT_START = {
    "monthly-advance": 13 / 24,
    "monthly-arrears": 11 / 24,
    "continuous": 0.5,
    "annual-advance": 1.0,
    "annual-arrears": 0.0,
}


def months(a, b):
    return 12 * (b.year - a.year) + b.month - a.month - (b.day < a.day)


class Person:
    def __init__(self, row, study, tables):
        self.row, self.study, self.tables = defaultdict(lambda: None, row), study, tables
        self.basis, self.plan, self.today = study.basis, study.plan, study.valuation_date
        self.g, self.b = 1 + self.basis.salary_growth, 1 + self.basis.benefit_growth
        self.sex, self.x = row["sex"], self.since(row["birth_date"])
        self.ceiling = self.plan.ceiling or math.inf
        self.rates, self.salary, self.v = cache(self.rates), cache(self.salary), cache(self.v)
        if row["status"] == "active":
            prior = self.row["prior_service_years"]
            assumed = months(row["birth_date"], row["hire_date"]) - 12 * self.basis.first_job_age
            self.prior = round(max(0, assumed) if prior is None else 12 * prior)
            self.h = self.since(row["hire_date"])
            self.s = self.years(months(row["hire_date"], self.today) + self.prior)

    def years(self, count):
        return (count + 6) // 12 if self.basis.age == "nearest" else count // 12

    def since(self, date):
        return self.years(months(date, self.today))

    def rates(self, role, entry=None, sex=None, age_today=None):
        """By age, from −150."""
        born = self.today.year - (self.x if age_today is None else age_today)
        who = (sex or self.sex, self.row["education"] or self.basis.education)
        entry, ages = None if entry is None else np.array(entry), np.arange(-150, 300)
        return self.tables[role].rates(*who, ages, entry_ages=entry, birth_year=born).tolist()

    def rate(self, role, age, *life):
        return self.rates(role, *life)[age + 150]

    def v(self, t):
        curve = self.basis.interest
        if isinstance(curve, float):
            return (1 + curve) ** -t
        rates = curve.spot or curve.forward
        if curve.spot or t <= 0:
            return (1 + rates[min(max(t, 1), len(rates)) - 1]) ** -t
        return self.v(t - 1) / (1 + rates[min(t, len(rates)) - 1])

    def salary(self, t):
        pay = self.row["amount"] * self.g**t
        if scale := self.basis.salary_scale:
            now = self.x if scale.by == "age" else self.s
            for year in range(min(t, 0), max(t, 0)):
                rise = 1 + ([0] + [s.rate for s in scale.steps if s.start <= now + year])[-1]
                pay = pay * rise if t > 0 else pay / rise
        return min(pay, self.ceiling * self.b**t) if self.row["capped"] == "yes" else pay

    def level(self, formula, tau, retiring=False):
        base = self.salary(0 if retiring and tau == 0 else tau - 1)
        first = -self.s
        if self.plan.average_from:
            first = max(first, -self.since(self.plan.average_from))
        if formula.base == "average" and tau > first:
            base = sum(self.salary(t) for t in range(first, tau)) / (tau - first)
        after = formula.after_years.of(self.sex) if formula.after_years else 0
        share = (formula.rate or 0) + (formula.per_year or 0) * max(0, self.s + tau - after)
        share = min(share, math.inf if formula.max_rate is None else formula.max_rate)
        if formula.prorate_years:
            share *= min(1, (self.s + tau) / formula.prorate_years.of(self.sex))
        return max(self.plan.minimum_benefit, base * share / self.b**tau)

    def levy(self, level, flat):
        rules = self.plan.contributions
        if not rules.brackets or rules.progressive is False:
            return flat * level
        tops = [bracket.above for bracket in rules.brackets[1:]] + [math.inf]
        slices = zip(rules.brackets, tops, strict=True)
        return sum(b.rate * max(0, min(level, top) - b.above) for b, top in slices)

    def borne(self, level):
        rules = self.plan.contributions
        exempt = min(level, rules.beneficiary_exempt)
        return self.levy(level, rules.beneficiary) - self.levy(exempt, rules.beneficiary)

    def pension(self, level, dependants):
        rules = self.plan.pension
        share = min(1, rules.share + rules.per_dependant * dependants)
        above = share if rules.share_above_ceiling is None else rules.share_above_ceiling
        left = share * min(level, self.ceiling) + above * max(0, level - self.ceiling)
        return max(self.plan.minimum_benefit, left)

    def meets(self, route, t):
        row = self.row
        if t < 0 or (route.categories and (row["category"] or "general") not in route.categories):
            return False
        entered = row["public_service_date"] or row["hire_date"]
        if (route.hired_by and entered > route.hired_by) or (
            route.hired_after and entered <= route.hired_after
        ):
            return False
        if route.uncapped_only and row["capped"] == "yes":
            return False
        date, count = self.today, self.years
        if route.met_by and route.met_by <= self.today:
            date, count, t = route.met_by, lambda m: m // 12, 0
        elif route.met_by:
            t = min(t, months(self.today, route.met_by) // 12)

        def held(column, extra=0):
            return count(months(row[column] or row["hire_date"], date) + extra) + t

        age, service = held("birth_date"), held("hire_date", self.prior)
        needs = [
            (route.min_age, age),
            (route.min_service, service),
            (route.min_public_service, held("public_service_date")),
            (route.min_career, held("career_date")),
            (route.min_post, held("post_date")),
        ]
        if any(need and has < need.of(self.sex) for need, has in needs):
            return False
        if points := route.points:
            needed = points.start.of(self.sex)
            if points.year:
                needed += points.step * max(0, date.year + t - points.year)
                needed = min(needed, points.end.of(self.sex))
            if age + service < needed:
                return False
        if route.toll:
            target = 12 * route.min_service.of(self.sex)
            missing = max(0, target - months(row["hire_date"], route.toll.date) - self.prior)
            return 12 * service >= target + route.toll.share * missing
        return True


class Projection:
    """One person from time `start`: `flows` and `values` by stream, and `net` by exit time."""

    def __init__(self, person, start=0):
        self.p, self.start = person, start
        self.times = np.arange(start, YEARS + 1)
        self.discount = np.array([person.v(t) for t in self.times.tolist()])
        self.flows = defaultdict(lambda: np.zeros(YEARS - start))
        self.values, self.net = defaultdict(float), defaultdict(float)
        self.first_retirement = self.route = None
        self._family()
        self._career() if person.row["status"] == "active" else self._in_receipt()

    def _family(self):
        p, family, row = self.p, self.p.basis.family, self.p.row
        chance = 0.0 if row["married"] == "no" else family.married
        if row["spouse_birth_date"] or row["married"] == "yes":
            chance = 1.0
        age = p.x + (-1 if p.sex == "male" else 1) * family.wife_younger_by
        age = p.since(row["spouse_birth_date"]) if row["spouse_birth_date"] else age
        sex = row["spouse_sex"] or {"male": "female", "female": "male"}[p.sex]
        rates = [p.rate("mortality", age + t, None, sex, age) for t in self.times.tolist()]
        alive = chance * np.cumprod([1.0] + [1 - q for q in rates[:-1]])
        terms = sorted(p.plan.pension.spouse_terms, key=lambda term: term.below_age)
        term = [next((t.years for t in terms if age + d < t.below_age), 999) for d in self.times]
        after = self.times - self.times[:, None]  # by year of death and time of payment
        self.dead = after > 0
        self.spouse = self.dead * (after <= np.array(term)[:, None]) * alive

        born, self.children = row["youngest_child_birth_date"], row["children"]
        if self.children is None:
            self.children = 1 if born else family.children * (p.x >= family.age_at_last_birth)
        youngest = p.since(born) if born else max(0, p.x - family.age_at_last_birth)
        left = p.plan.pension.children_until - youngest
        self.young = (self.times <= left) * (left > 0 and self.children > 0)

    def _book(self, stream, monthly, opening, closing):
        p = self.p
        yearly = monthly * p.plan.payments_per_year * p.basis.capacity
        a = yearly * AT_START[p.basis.timing] * opening
        z = yearly * (1 - AT_START[p.basis.timing]) * closing
        self.flows[stream] += a + z
        value = float(a @ self.discount[:-1] + z @ self.discount[1:])
        self.values[stream] += value
        return value

    def _pay(self, stream, tau, level, index, opening, closing):
        self.net[tau] += self._book(stream, level * index, opening, closing)
        borne = self.p.borne(level) * index
        self.net[tau] -= self._book("beneficiary_contributions", borne, opening, closing)

    def _leave(self, tau, level, deaths):
        """`deaths` by year, each weighted by how far the benefit has outgrown the others."""
        dead, spouse = deaths @ self.dead, deaths @ self.spouse
        index = self.p.b ** self.times[:-1].astype(float)
        for dependants, there in (
            (1, spouse * ~self.young),
            (self.children + 1, spouse * self.young),
            (self.children, (dead - spouse) * self.young),
        ):
            pension = self.p.pension(level, dependants)
            self._pay("pension", tau, pension, index, there[:-1], there[1:])

    def _benefit(self, stream, tau, chance, level, role, entry=None, parity=False, **terms):
        p, years, span = self.p, self.times[:-1], range(self.start, YEARS + 1)
        rates = np.array([p.rate(role, p.x + t, entry) if t >= tau else 0 for t in span])
        alive = chance * np.cumprod([1.0, *(1 - rates[:-1])]) * (self.times >= tau)
        faster = (p.g / p.b if parity else 1.0) ** (self.times - tau)
        index = p.b ** years.astype(float) * faster[:-1] * (years < terms.get("end", YEARS))
        closing = alive[1:] * (years >= tau - terms.get("early", 0))
        self._pay(stream, tau, level, index, alive[:-1], closing)
        if stream != "pension":
            self._leave(tau, level, alive * rates * faster)

    def _in_receipt(self):
        p, row = self.p, self.p.row
        stream = {"retired": "retirement", "invalid": "invalidity"}.get(row["status"], "pension")
        disabled = row["disabled"] == "yes" and p.plan.pension.disabled_as_invalids
        invalid = stream == "invalidity" or (stream == "pension" and disabled)
        entry = None
        if stream == "invalidity" and row["benefit_start"]:
            entry = p.x - p.since(row["benefit_start"])
        end = p.years(months(p.today, row["benefit_end"])) if row["benefit_end"] else YEARS
        role, parity = "invalid_mortality" if invalid else "mortality", row["parity"] == "yes"
        self._benefit(stream, 0, 1, row["amount"], role, entry, parity and p.plan.parity, end=end)

    def _retires_from(self):
        p = self.p
        last = max(0, math.ceil(p.plan.compulsory.age.of(p.sex)) - p.x)
        met = [(t, r) for t in range(last + 1) for r in p.plan.routes if p.meets(r, t)]
        self.first_retirement = chosen = min([t for t, _ in met] + [last])
        if p.basis.wait_for_final_salary:
            chosen = min((t for t, r in met if r.benefit.base == "final"), default=chosen)
        return min(chosen + p.basis.retirement_delay, last), last

    def _career(self):
        p, active = self.p, 1.0
        leaving, last = self._retires_from()
        for t in range(self.start, min(last + 1, YEARS)):
            met = [(r.benefit, r.parity, r.name) for r in p.plan.routes if p.meets(r, t)]
            offers = met + [(p.plan.compulsory.benefit, False, "compulsory")] * (t == last)
            if offers:
                levels = [(p.level(f, t, retiring=True), parity, n) for f, parity, n in offers]
                best = max(level for level, _, _ in levels)
                tied = [offer for offer in levels if offer[0] >= best * (1 - 1e-12)]
                parity = any(offer[1] for offer in tied)
                self.route = self.route or {name for _, flag, name in tied if flag == parity}
                share = 1 if t == last else p.rate("retirement", p.x + t) * (t >= leaving)
                self._benefit("retirement", t, active * share, best, "mortality", parity=parity)
                active *= 1 - share
            if active > 0:
                active = self._year_in_service(t, active, can_retire=bool(met))

    def _year_in_service(self, t, active, can_retire):
        p, rates = self.p, self.p.plan.contributions
        q = [p.rate(role, p.x + t) for role in ("active_mortality", "invalidity", "exoneration")]
        q[2] *= not can_retire
        if 1 in q:
            taken = [float(cause == q.index(1)) for cause in range(3)]
        else:
            forces = [-math.log(1 - rate) for rate in q]
            taken = [f and f / sum(forces) * (1 - math.exp(-sum(forces))) for f in forces]
        staying, now = active * (1 - sum(taken)), self.times == t
        pay, index = p.salary(t), p.b**t
        for stream, monthly in (
            ("salaries", pay),
            ("member_contributions", p.levy(pay / index, rates.member) * index),
            ("employer_contributions", pay * rates.employer),
        ):
            self._book(stream, monthly, active * now[:-1], staying * now[:-1])
        rules = p.plan.invalidity
        level = p.level(rules.benefit, t + 1)
        whole = p.level(type(rules.benefit)(base=rules.benefit.base, rate=1.0), t + 1)
        level += rules.work_related * max(0, whole - level)
        entry, role = p.x + t + 1, "invalid_mortality"
        self._benefit("invalidity", t + 1, active * taken[1], level, role, entry, early=1)
        if p.plan.pension.active_base == "salary":
            level = pay / p.b ** (t + 1)
        self._leave(t + 1, level, active * taken[0] * now)
        return staying


def value(rows, study, tables):
    """Each person's figures, and the fund's yearly flows by stream."""
    people, flows = [], defaultdict(lambda: np.zeros(YEARS))
    for row in rows:
        person = Person(row, study, tables)
        found = Projection(person)
        figures = {f"pv_{s}": found.values[s] for s in ("retirement", "invalidity", "pension")}
        figures |= {"pv_salaries": found.values["salaries"], "net": sum(found.net.values())}
        figures["reserve"] = _reserve(person, found) if found.route else figures["net"]
        people.append(figures | {"first_retirement": found.first_retirement, "routes": found.route})
        for stream, amounts in found.flows.items():
            flows[stream] += amounts
    salaries = sum(person["pv_salaries"] for person in people)
    if study.funding.method == "aggregate" and salaries:
        rate = max(0, (sum(person["net"] for person in people) - study.assets) / salaries)
        for person in people:
            person["reserve"] -= rate * person["pv_salaries"]
    return people, flows


def _reserve(person, found):
    net, values = sum(found.net.values()), found.values
    match person.study.funding.method:
        case "plan-rates":
            return net - values["member_contributions"] - values["employer_contributions"]
        case "puc":
            h = person.h
            return sum(part * (h / (h + tau) if tau else 1) for tau, part in found.net.items())
        case "ean":
            entry = Projection(person, start=-person.h)
            earned = entry.values["salaries"]
            return net - (sum(entry.net.values()) / earned if earned else 0) * values["salaries"]
    return net
