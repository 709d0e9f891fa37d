import io

import numpy as np
import xlsxwriter

import valuation
from valuation.api.home import local_catalogue
from valuation.files.source import File


def rates(ref, ages, sex="male", education="middle", **more):
    return local_catalogue().find(ref).rates(sex, education, np.array(ages), **more).tolist()


def add(text, id="mine", **options):
    """Import a table from the text or bytes of a file."""
    content = text.encode() if isinstance(text, str) else text
    return valuation.import_table(File("table.csv", content), id, **options)


def workbook(**sheets):
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return buffer.getvalue()
