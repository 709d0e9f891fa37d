"""Funds to report on, and a report read back as its readers see it."""

import base64
import io
import re
from html.parser import HTMLParser
from xml.etree import ElementTree

import openpyxl

import valuation
from valuation.files.source import File

HEADER = "id,status,sex,birth_date,amount,hire_date,prior_service_years,fund\n"
ACTIVE = "a,active,female,1985-12-31,5000,2010-03-01,2,capitalised\n"
RETIREE = "r,retired,male,1955-12-31,1000,,,capitalised\n"
PENSIONER = "p,pensioner,female,1950-12-31,1000,,,pay-as-you-go\n"


def people(*rows, name="people.csv"):
    return File(name, (HEADER + "".join(rows)).encode())


def study(basis=(), **more):
    tables = {"mortality": "at-2000-basic"}
    basis = {"interest": 0.05, "tables": tables, **dict(basis)}
    return {"valuation_date": "2025-12-31", "basis": basis, **more}


class Reading(HTMLParser):
    """`text` is the page's, `rows` its tables' cells, and `charts` the labels in each chart."""

    def __init__(self, participants, study, language="en", tables=("at-83",)):
        super().__init__()
        self.report = valuation.report(participants, study, language=language, tables=tables)
        self.text, self.rows, self.charts, self.tags = "", [], [], []
        self.feed(self.report.html.decode())
        self.book = openpyxl.load_workbook(io.BytesIO(self.report.workbook))
        self.cells = [c for sheet in self.book for row in sheet for c in row if c.value is not None]

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        if tag == "tr":
            self.rows.append([])
        elif tag == "td":
            self.rows[-1].append("")
        elif tag == "img":
            svg = ElementTree.fromstring(base64.b64decode(dict(attributes)["src"].split(",")[1]))
            self.charts.append([text.text for text in svg.findall(".//{*}text")])

    def handle_data(self, data):
        data = data.replace("\xa0", " ")
        if self.tags and self.tags[-1] != "style":
            self.text += data + "\n"
        if self.tags and self.tags[-1] == "td":
            self.rows[-1][-1] += data.strip("\n")

    def row(self, label):
        """The first on the page with this label, without it."""
        return next(row[1:] for row in self.rows if row and row[0] == label)

    def sheet_rows(self, sheet, label):
        return [row[1:] for row in self.book[sheet].values if row[0] == label]

    def words(self):
        texts = [self.text, *self.book.sheetnames, *(t for chart in self.charts for t in chart)]
        texts += [cell.value for cell in self.cells if isinstance(cell.value, str)]
        return set(re.findall(r"[^\W\d]+", " ".join(texts).lower()))
