import io
from datetime import date

import numpy as np
import openpyxl
import pandas as pd
import pytest

from valuation.files.writing import csv_bytes, workbook_bytes, write_files


def test_csv_keeps_precision_and_makes_formulas_inert():
    columns = {"=t": ["=1+1", "@x", "-2+3", "-5", None], "n": [1 / 3, -1.5, np.nan, 1e-20, 0]}
    lines = ["'=t,n", "'=1+1,0.3333333333333333", "'@x,-1.5", "'-2+3,", "-5,1e-20", ",0.0"]
    for frame in (columns, pd.DataFrame(columns)):
        assert csv_bytes(frame).decode().splitlines() == lines


def test_a_workbook_keeps_text_as_text_and_the_rest_typed():
    frame = pd.DataFrame(
        {"t": ["=1+1", "{=A1}"], "n": [1.5, np.nan], "d": [date(2025, 1, 2), None]}
    )
    sheet = openpyxl.load_workbook(io.BytesIO(workbook_bytes({"One": frame})))["One"]
    assert [cell.data_type for cell in sheet["A"]] == ["s"] * 3
    assert [cell.value for cell in sheet["B"]] == ["n", 1.5, None]
    assert sheet["C2"].value.date() == date(2025, 1, 2)


def test_files_are_written_all_or_not_at_all(tmp_path):
    first = tmp_path / "out" / "first"
    write_files({first: b"old"})
    with pytest.raises(OSError, match="second"):
        write_files({first: b"new", first / "second": b"cannot be under a file"})
    assert [(path, path.read_bytes()) for path in first.parent.iterdir()] == [(first, b"old")]
