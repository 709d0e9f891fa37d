"""Sources to sheets and tables, and the files that must be refused."""

import contextlib
import io
import zipfile

import polars as pl
import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.census.funds import xls, xlsx
from valuation.errors import InputError
from valuation.files.reading import read_sheets, read_table
from valuation.files.source import File, decode, load


def table(text):
    return read_table(File("t.csv", text.encode()), ["a", "b", "c"])


def cells(found, name):
    return found.require(name).texts().to_list()


def workbook(write):
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer) as book:
        write(book.add_worksheet())
    return File("t.xlsx", buffer.getvalue())


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"]
)
def test_decoding(encoding):
    assert decode("Salário – €".encode(encoding)) == "Salário – €"


def test_a_path_is_only_ever_one_local_file(tmp_path):
    (tmp_path / "a.csv").write_text("a\n1\n")
    (tmp_path / "[b].csv").write_text("b\n2\n")
    assert load(tmp_path / "[b].csv") == File("[b].csv", b"b\n2\n")
    for path in (tmp_path / "*.csv", tmp_path, f"file://{tmp_path}/a.csv", "a\0"):
        with pytest.raises(InputError, match="cannot read"):
            read_sheets(path)


@pytest.mark.parametrize("last", ["z", '5" nail', ' "z" '])
def test_lines_are_true_past_titles_blanks_and_quoted_newlines(last):
    found = table(
        f'Title; 2025\n\na,b\r\n1,"x\ny, ""q"""\n\n , \n2,{last}\nTotal,3\n\nSource: us\n'
    )
    assert found.lines.tolist() == [4, 8]
    assert cells(found, "b")[0] == 'x\ny, "q"'
    assert found.sheet.lines[found.skipped].tolist() == [9, 11]


def test_rows_are_whole_across_the_blocks_of_a_large_file():
    found = table("a,b\n" + '1,"x\ny"\n' * 100_000)
    assert found.lines.tolist() == list(range(2, 200_002, 2))


@pytest.mark.parametrize("text", ["a;b\n0,1;0,2\n", 'a,b\n"x;y;z;w","0,2"\n', "sep=|\na|b\n1|0,2"])
def test_the_separator_is_not_fooled_by_others_in_the_cells(text):
    assert cells(table(text), "b") == ["0,2"]


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("a,b,c\n1,2,3\n4,5", 3),
        ("a,b,c\n1,2,\n4,5,50,\n", 3),
        ("a,b,c\n1,2\n3,4,5,6\n", 2),
        ("a,b,c\n1,2,3,50\n", 2),
        ('a,b,c\n1,2,3\n4,"5,6\n7,8,9\n', 3),
        ('a,b,c,d\n1,"x,3,4\n5,y",7,8\n', 2),
    ],
)
def test_ragged_rows_and_stray_quotes_are_refused_by_line(text, line):
    with pytest.raises(InputError) as refused:
        table(text)
    assert refused.value.problems[0].line == line


@pytest.mark.parametrize(
    "text", ["a,b,c\n1,2,,\n3,4,5,\n", "a,b,c,\n1,2,\n3,4,5\n", "a,b,c\n1,2\n3,4,5\n6,7"]
)
def test_a_writers_habit_with_trailing_separators_is_accepted(text):
    assert cells(table(text), "c")[:2] == [None, "5"]


def test_a_column_must_be_there_once():
    with pytest.raises(InputError, match="no c column"):
        table("a,b\n").require("c")
    with pytest.raises(InputError, match="mean the same"):
        table("a,A \n").require("a")


def test_a_workbooks_numbers_are_exact_and_its_errors_are_not_blanks():
    def write(sheet):
        sheet.write_column("B3", ["a", 1 / 3, 1.234, "1.234", "2,5"])
        sheet.write("C3", "b")
        sheet.write_formula("C5", "=1/0", None, "#DIV/0!")

    found = read_table(workbook(write), ["a"])
    assert found.require("a").numbers().require().tolist() == pytest.approx(
        [1 / 3, 1.234, 1234, 2.5], rel=1e-15
    )
    with pytest.raises(InputError, match="line 5, b"):
        found.require("b").numbers().require(blanks=True)


def test_two_sheets_that_both_fit_are_refused():
    with pytest.raises(InputError, match="x, y"):
        read_table(xlsx({"x": [["a"], [1]], "y": [["a"], [2]], "z": [["note"]]}), ["a"])


@pytest.mark.parametrize("corner", ["XFD1048576", "XFD2"])
def test_a_vast_sheet_is_refused(corner):
    with pytest.raises(InputError, match="too large"):
        read_sheets(workbook(lambda sheet: (sheet.write("A1", 1), sheet.write(corner, 1))))


def test_a_zip_bomb_is_refused():
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(80 << 20))
    with pytest.raises(InputError, match="unpacks to 80 MiB"):
        read_sheets(File("bomb.xlsx", buffer.getvalue()))


def test_text_that_spans_a_vast_grid_is_refused():
    with pytest.raises(InputError, match="over the limit"):
        table("," * 1500 + "\n" * 100_000)


@settings(max_examples=300)
@given(st.text('ab1,;"\n\r \t', max_size=30).map(str.encode) | st.binary(max_size=30))
def test_any_bytes_give_a_table_or_a_refusal(content):
    with contextlib.suppress(InputError):
        found = read_table(File("t", content), ["a"])
        assert all(len(found.at(n).texts()) == len(found) for n in range(len(found.headers)))


def parquet(sheets):
    buffer = io.BytesIO()
    pl.DataFrame(sheets["x"][1:], sheets["x"][0], orient="row").write_parquet(buffer)
    return File("t.parquet", buffer.getvalue())


def test_a_typed_date_out_of_all_range_is_a_fault():
    days = pl.Series("a", [2**31 - 1], pl.Int32).cast(pl.Date)
    assert read_table(days.to_frame()).require("a").dates().faults


@pytest.mark.parametrize("write", [xlsx, xls, parquet])
@settings(max_examples=3)
@given(st.randoms())
def test_a_damaged_binary_file_gives_sheets_or_a_refusal(write, random):
    content = bytearray(write({"x": [["a", "b"], [1.5, "text"]]}).content)
    for _ in range(5):
        content[random.randrange(8, len(content))] = random.randrange(256)
    with contextlib.suppress(InputError):
        assert all(
            len(sheet.cells) == len(sheet) for sheet in read_sheets(File("t", bytes(content)))
        )
