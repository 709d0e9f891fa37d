"""Files of several tables, select pairs, turnover by tenure, abridged tables and padding."""

import io
import json

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from typer.testing import CliRunner

import valuation
from tests.tables.helpers import add, rates, workbook
from valuation.api.home import local_catalogue
from valuation.cli import application
from valuation.errors import InputError


def table(cells, about="", axes=("Age",), durations=None):
    """A `Table` element. With two axes, a cell's value may be a list by duration from 1."""
    span = "<MinScaleValue>{0}</MinScaleValue><MaxScaleValue>{0}</MaxScaleValue>"
    limits = {"Duration": span.format(durations)} if durations else {}
    meta = "".join(f'<AxisDef id="{axis}">{limits.get(axis, "")}</AxisDef>' for axis in axes)

    def row(items):
        return "<Axis>" + "".join(f'<Y t="{t}">{rate}</Y>' for t, rate in items) + "</Axis>"

    if isinstance(next(iter(cells.values())), list):
        values = "".join(f'<Axis t="{t}">{row(enumerate(q, 1))}</Axis>' for t, q in cells.items())
    else:
        values = row(cells.items())
    meta = f"<MetaData><TableDescription>{about}</TableDescription>{meta}</MetaData>"
    return f"<Table>{meta}<Values>{values}</Values></Table>"


def xtbml(*tables, name="Ours", content="Mortality"):
    about = f"<ContentType>{content}</ContentType><TableName>{name}</TableName>"
    return f"<XTbML><ContentClassification>{about}</ContentClassification>{''.join(tables)}</XTbML>"


def by_tenure(ref, years):
    found = local_catalogue().resolve(ref, "exoneration", by_tenure=True)
    return found.rates_by_tenure("male", None, np.array(years)).tolist()


SEVERAL = xtbml(
    table({60: 0.1, 61: 0.2}, "Employee-Male"), table({61: 0.3, 62: 1}, "Annuitant-Female")
)


def test_a_file_of_several_tables_lists_them_and_gives_the_one_asked_for():
    with pytest.raises(InputError, match=r"1: Employee-Male.*\n.*2: Annuitant-Female"):
        add(SEVERAL)
    info = add(SEVERAL, part=2)
    assert (info.title, info.sexes, info.first_age) == ("Annuitant-Female", ("female",), 61)
    assert rates("mine", [61, 62], "female") == [0.3, 1]


@pytest.mark.parametrize("part", [0, -1, 3, 1.5])
def test_a_part_that_the_file_lacks_is_refused(part):
    with pytest.raises(InputError, match="holds 2 tables"):
        add(SEVERAL, part=part)


def test_a_workbooks_parts_are_its_sheets_of_rates():
    sheets = {"about": [["Ours"]], "a": [["age", "qx"], [60, 0.1]], "b": [["age", "qx"], [60, 0.2]]}
    add(workbook(**sheets), part=2)
    assert rates("mine", [60]) == [0.2]


ULTIMATE = {61: 0.2, 62: 0.3, 63: 1}
WITH_DURATION = ("Age", "Duration")


@pytest.mark.parametrize(
    ("select", "ultimate", "expected"),
    [
        (table({60: 0.01, 61: 0.02}, "Select"), table(ULTIMATE, "Ultimate"), [0.01, 0.2, 0.3]),
        (
            table({60: [0.01, 0.02], 61: [0.03, 0.04]}, "", WITH_DURATION),
            table(ULTIMATE, "", WITH_DURATION, durations=3),
            [0.01, 0.02, 0.3],
        ),
        (
            table({60: [0.01, 0.02], 61: [0.03, 0.04]}, "values of q[x-t]+t", WITH_DURATION),
            table(ULTIMATE, "", WITH_DURATION, durations=3),
            [0.01, 0.04, 0.3],
        ),
        (
            table({60: 0.01, 61: 0.02}, "", WITH_DURATION, durations=1),
            table(ULTIMATE, "", WITH_DURATION, durations=2),
            [0.01, 0.2, 0.3],
        ),
    ],
)
def test_select_and_ultimate_rates_as_the_uk_lays_them_out(select, ultimate, expected):
    assert add(xtbml(select, ultimate)).select
    assert rates("mine", [60, 61, 62], entry_ages=60) == expected
    assert rates("mine", list(ULTIMATE)) == list(ULTIMATE.values())
    assert not add(xtbml(select, ultimate), part=2).select
    assert rates("mine", list(ULTIMATE)) == list(ULTIMATE.values())


def lapses(first, about="", content="Termination Voluntary"):
    cells = {first: 0.3, first + 1: 0.2, first + 2: 0.1}
    return xtbml(table(cells, about, ["Duration"]), content=content)


@pytest.mark.parametrize(
    "text",
    [
        lapses(0),
        lapses(1),
        "duration,rate\n1,0.3\n2,0.2\n3,0.1",
        "Tempo de serviço;Rotatividade\n0;0,3\n1;0,2\n2 ou mais;0,1",
    ],
)
@pytest.mark.parametrize("kind", [None, "turnover", "turnover-by-tenure"])
def test_the_first_duration_is_the_first_year_of_tenure(text, kind):
    assert add(text, kind=kind).kind == "turnover-by-tenure"
    assert by_tenure("mine", [0, 1, 2, 40]) == [0.3, 0.2, 0.1, 0.1]
    assert by_tenure({"table": "mine", "load": 1}, [0]) == [0.6]


@pytest.mark.parametrize("format", ["csv", "xlsx", "xtbml"])
def test_durations_that_start_late_stay_in_place_through_an_export(format):
    info = add(lapses(2))
    assert by_tenure("mine", [0, 1, 2]) == [0.3, 0.3, 0.2]
    assert add(valuation.export_table("mine", format), "again").hash == info.hash


def test_ages_on_an_axis_named_duration_are_ages():
    assert add(lapses(19, "Basis: Attained Age")).kind == "turnover"
    assert rates("mine", [19, 20]) == [0.3, 0.2]


@pytest.mark.parametrize(
    "use",
    [
        lambda: valuation.factor("mine", "male", 1, 0.05),
        lambda: valuation.compare_tables(["sarason-t1", "mine"]),
        lambda: valuation.life_table("mine", entry_age=30),
        lambda: valuation.compose_table("all", death="at-83", exoneration="mine"),
        lambda: valuation.get_table({"table": "mine", "shift": 1}),
        lambda: valuation.get_table({"table": "sarason-t1", "splice": {"table": "mine"}}),
        lambda: local_catalogue().resolve("mine", "invalidity", by_tenure=True),
        lambda: rates("mine", [30]),
    ],
)
def test_a_table_by_tenure_is_refused_where_ages_are_needed(use):
    add(lapses(1))
    with pytest.raises(InputError, match="by years of tenure"):
        use()


def test_ages_and_durations_are_never_taken_for_each_other():
    with pytest.raises(InputError, match="mortality needs ages"):
        add(lapses(1, content="Mortality"))
    with pytest.raises(InputError, match="the rates are by age"):
        add("age,rate\n20,0.1\n21,0.1", kind="turnover-by-tenure")
    add(lapses(1))
    with pytest.raises(InputError, match="different kinds"):
        valuation.get_table({"table": "sarason-t1", "blend": {"table": "mine", "weight": 0.5}})


def abridged_ibge():
    life = valuation.life_table("ibge-2024", sex="male").set_index("age")
    alive = life["lx"][[0, 1, *range(5, 91, 5)]]
    return life, alive, (1 - alive.shift(-1) / alive).fillna(1)


@pytest.mark.parametrize("form", ["xtbml", "qx", "lx", "labels"])
def test_an_abridged_table_expands_to_the_one_it_was_cut_from(form):
    life, alive, dying = abridged_ibge()
    labels = ["0", "1 a 4 anos", *(f"{age}-{age + 4}" for age in range(5, 90, 5)), "90 ou mais"]
    text = {
        "xtbml": xtbml(table(dying[:2].to_dict()), table(dying[2:].to_dict())),
        "qx": dying.rename("qx").to_csv(),
        "lx": alive.to_csv(),
        "labels": pd.DataFrame({"idade": labels, "nqx": dying}).to_csv(index=False),
    }[form]
    with pytest.raises(InputError, match="not a number" if form == "labels" else "--expand"):
        add(text)
    info = add(text, expand=True)
    assert (info.open, info.last_age) == (True, 89)
    assert "monotone cubic" in " ".join(info.notes)
    found = valuation.life_table("mine").set_index("age")
    assert found["lx"][alive.index[:-1]].tolist() == approx(alive[:-1].tolist(), rel=1e-12)
    assert found["qx"].loc[30:].tolist() == approx(life["qx"].loc[30:89].tolist(), rel=0.05)


def test_an_abridged_table_with_expectancies_is_closed_by_them():
    life, alive, dying = abridged_ibge()
    add(pd.DataFrame({"qx": dying, "ex": life["ex"][alive.index]}).to_csv(), expand=True)
    assert valuation.life_table("mine")["ex"][[0, 60]].tolist() == approx(
        life["ex"][[0, 60]].tolist(), abs=0.01
    )


@pytest.mark.parametrize(
    "ages", [(17, 22, 27, 32), (62, 63, 65, 66, 67, 68, 70), (50, 60, 65), (50, 55, 60, 70)]
)
def test_central_ages_and_missing_rows_are_not_expanded(ages):
    with pytest.raises(InputError, match="no rate for age"):
        add("age,qx\n" + "".join(f"{age},0.01\n" for age in ages), expand=True)


def test_zeros_past_the_last_age_are_padding():
    select = table({100: [0.1, 0.2], 101: [0.3, 0]}, "", WITH_DURATION)
    info = add(xtbml(select, table({100: 0.5, 101: 0.99999, 102: 0, 103: 0})))
    assert (info.last_age, info.open) == (101, False)
    assert rates("mine", [101, 102], entry_ages=101) == [0.3, 1]
    assert add("age,qx\n60,0.1\n61,0.2\n62,0").open
    assert add("age,qx\n60,0.1\n61,0.2\n62,0", kind="turnover").last_age == 62


@pytest.mark.parametrize(
    ("name", "about", "sex"),
    [
        ("Basic, Male and Female Combined", "", "both"),
        ("Table B (80% Male Blend)", "", "both"),
        ("AMC00", "Males Combined", "male"),
        ("Ours, Female", "Male", "female"),
        ("Ours", "Male and Female", "both"),
    ],
)
def test_whose_rates_they_are(name, about, sex):
    assert add(xtbml(table(ULTIMATE, about), name=name)).sexes == (sex,)


def test_the_societys_samples(reference_data):
    def sample(number, **options):
        [path] = (reference_data / "xtbml-kinds").glob(f"t{number}-*")
        return valuation.import_table(path, "mine", **options)

    assert sample(3123, part=2).sexes == ("male",)
    assert rates("mine", [50, 120]) == [0.004064, 1]
    sample(842)
    assert rates("mine", [16, 17], entry_ages=16) == [0.00051, 0.001096]
    sample(2319)
    assert rates("mine", [17, 18, 19], entry_ages=17) == [0.000282, 0.000386, 0.000462]
    sample(750)
    assert by_tenure("mine", [0, 1, 30]) == [0.1, 0.06, 0.02]
    sample(2965, expand=True)
    assert 1 - np.prod(1 - np.array(rates("mine", range(1, 5)))) == approx(0.06549)


def test_the_command(tmp_path):
    def run(*arguments):
        done = CliRunner().invoke(application(), ["tables", *map(str, arguments)])
        assert done.exit_code == 0, done.output
        return done.stdout

    path = tmp_path / "t.xml"
    path.write_text(SEVERAL)
    saved = run("import", path, "--id", "mine", "--part", 2, "--expand", "--format", "json")
    assert json.loads(saved)["first_age"] == 61
    path.write_text(lapses(1))
    assert "years 0 to 2" in run("import", path, "--id", "lapses")
    assert "years of tenure" in run("show", "lapses")
    shown = pd.read_csv(io.StringIO(run("show", "lapses", "--format", "csv")))
    assert shown["lx"].tolist() == approx([100_000, 70_000, 56_000])
