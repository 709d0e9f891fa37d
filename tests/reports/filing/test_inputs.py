"""What the user gives, or does not: gaps, text, templates and the command."""

import io
import re
import shutil
import subprocess
import zipfile

import docx
import pytest
from docx.shared import Cm, Pt
from typer.testing import CliRunner

import valuation
from tests.funds import CASES
from tests.reports.filing.filed import Filed
from tests.reports.report_reading import ACTIVE, RETIREE, people, study
from valuation.cli import application
from valuation.errors import InputError
from valuation.files.source import File

pytestmark = pytest.mark.usefixtures("quick")
FUND = people(ACTIVE, RETIREE)


def test_with_nothing_given_each_gap_is_marked_and_listed():
    filed = Filed(FUND, study())
    marks = "".join(d.text for d in (filed.report, filed.note, filed.analysis))
    unmarked = {"Regras de benefício", "Assinaturas"}
    for status, mark in (("missing", "PENDENTE"), ("actuary", "A CARGO DO ATUÁRIO")):
        assert (
            set(re.findall(rf"\[{mark}\] ([^.]+)\.", marks)) == set(filed.items(status)) - unmarked
        )
    assert len(filed.items("missing")) >= 13
    assert all(each.item in filed.checklist.text for each in filed.filing.checklist)
    assert "Anexo 6 – Projeção para o RREO" in filed.items("complete")
    assert "Anexo 9 – Viabilidade do plano de custeio" not in filed.items("complete")
    assert filed.report.table("As três últimas avaliações")[1][1:] == ["[a informar]"] * 2 + ["1"]
    after = filed.report.paragraphs.index(("Heading 2", "Parecer do atuário")) + 1
    assert filed.report.paragraphs[after][0] == "Pendência"


def test_users_text_stays_text():
    text = "=1+1 <w:p>&amp; {{7*7}} {0} a_{b} ]]>"
    given = dict.fromkeys(("entity", "cnpj", "actuary", "technical_note"), text)
    given |= {"laws": [text], "opinion": f"{text}\x00\n\nSegundo\nparágrafo."}
    route = {"name": text, "benefit": {"base": "final", "rate": 1}}
    filed = Filed(FUND, study(name=text, filing=given, plan={"retirement": [route]}))
    assert filed.report.table("Legislação do ente") == [[text]]
    assert {f"{text} ", "Segundo parágrafo."} <= set(filed.report.styled("Normal"))
    assert filed.note.table("Regras de aposentadoria")[1][0] == text
    assert "Parecer atuarial" not in filed.items("actuary")
    cells = [c for sheet in filed.book for row in sheet for c in row if text in str(c.value)]
    assert len(cells) >= 10 and {cell.data_type for cell in cells} == {"s"}


def consultancys_template():
    """As Word in Portuguese saves one: ids are translated, and unused styles are left out."""
    file = docx.Document()
    file.styles["Heading 1"].font.size, file.styles["Heading 1"].element.styleId = Pt(31), "Ttulo1"
    for name in ("Heading 2", "Caption"):
        file.styles[name].delete()
    file.sections[0].header.paragraphs[0].text = "Consultoria"
    file.add_paragraph("Texto de outro cliente")
    file.add_section().left_margin = Cm(4)
    saved, renamed = io.BytesIO(), io.BytesIO()
    file.save(saved)
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(renamed, "w") as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(b"document.main+", b"template.main+"))
    return File("modelo.dotx", renamed.getvalue())


def test_a_template_gives_the_look_and_none_of_its_text():
    report = Filed(FUND, study(), template=consultancys_template()).report
    [page] = report.file.sections
    assert (page.header.paragraphs[0].text, round(page.left_margin.cm)) == ("Consultoria", 4)
    assert report.file.styles["Heading 1"].font.size == Pt(31)
    assert len(report.styled("Heading 1")) == 21 and report.styled("Caption")
    assert "outro cliente" not in report.text
    again = Filed(FUND, study(), template=File("relatorio.docx", report.content)).report
    assert again.text == report.text


def with_damaged_properties():
    docx.Document().save(sound := io.BytesIO())
    with zipfile.ZipFile(sound) as source, zipfile.ZipFile(copy := io.BytesIO(), "w") as target:
        for name in source.namelist():
            target.writestr(name, b"<other/>" if name == "docProps/core.xml" else source.read(name))
    return File("a.docx", copy.getvalue())


@pytest.mark.parametrize(
    ("options", "code"),
    [
        ({"template": File("a.docx", b"")}, "not-a-template"),
        ({"template": CASES / "puc.toml"}, "not-a-template"),
        ({"template": with_damaged_properties()}, "not-a-template"),
        ({"previous": FUND}, "previous-incomplete"),
        ({"previous_study": study()}, "previous-incomplete"),
        ({"inflation": 0.04}, "previous-incomplete"),
        ({"inflation": 4.5}, "invalid-value"),
    ],
)
def test_bad_options_are_refused(options, code):
    with pytest.raises(InputError) as refused:
        valuation.filing(FUND, study(), **options)
    assert refused.value.problems[0].code == code


@pytest.mark.parametrize(
    "given",
    [
        {"earlier": [{"valuation_date": "2025-12-31"}]},
        {"earlier": [{"valuation_date": "2024-12-31"}] * 2},
        {"years": [{"year": 2026, "receipts": 1}]},
    ],
)
def test_earlier_figures_must_be_earlier_and_given_once(given):
    with pytest.raises(InputError) as refused:
        valuation.filing(FUND, study(filing=given))
    assert refused.value.problems[0].field == f"filing.{next(iter(given))}"


@pytest.mark.skipif(
    not (shutil.which("soffice") and shutil.which("pdftotext")), reason="needs LibreOffice, poppler"
)
def test_the_commands_documents_print_whole_with_true_page_numbers(tmp_path):
    rules = tmp_path / "study.toml"
    rules.write_text((CASES / "plan-rates.toml").read_text().partition("[plan]")[0])
    line = ["filing", CASES / "participants.csv", "--study", rules, "--out", tmp_path]
    assert CliRunner().invoke(application(), list(map(str, line))).exit_code == 0
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    convert = ["soffice", profile, "--headless", "--convert-to", "pdf"]
    run = {"cwd": tmp_path, "capture_output": True, "check": True, "timeout": 300}
    subprocess.run([*convert, "relatorio.docx", "pendencias.docx"], **run)
    report, checklist = (
        subprocess.run(["pdftotext", "-layout", name, "-"], **run).stdout.decode().split("\f")[:-1]
        for name in ("relatorio.pdf", "pendencias.pdf")
    )
    assert len(checklist) == 1
    entries = re.findall(r"^ *(\S.*?)\.{4,} *(\d+)$", report[1], re.MULTILINE)
    assert len(entries) > 30
    assert [title for title, page in entries if title not in report[int(page) - 1]] == []
    # No row is lost past a page's end, and no amount is broken across lines.
    body = docx.Document(tmp_path / "relatorio.docx").element.body
    amounts = re.findall(r"<w:t[^>]*>([−+]?[\d.]+,\d\d)<", body.xml)
    assert len(amounts) > 1000 and set(amounts) <= set("\n".join(report).split())
    assert "EC 47" in "".join(report)


def test_last_years_reported_figures_and_warnings_are_set_beside_the_gains():
    before = study(valuation_date="2024-12-31", assets=700)
    given = {"earlier": [{"valuation_date": "2024-12-31", "assets": 1_000}]}
    # The active is gone, and no sheet of exits says why.
    filed = Filed(people(RETIREE), study(filing=given), previous=FUND, previous_study=before)
    found = filed.report.figures("O ano anterior, informado e recalculado")
    assert found == {"": [], "Ativos garantidores": [1_000, 700, -300]}
    assert "Alertas dos ganhos e perdas" in filed.items("actuary")
    assert "não informa plano de amortização em lei" in filed.report.text
