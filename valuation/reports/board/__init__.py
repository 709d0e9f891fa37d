"""The report for a fund's board: one document, written as a page and as a workbook."""
