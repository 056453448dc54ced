"""One problem in each form."""

import io

import openpyxl

TEXT = "max 3x1 + 0.5x2\nwood: x1 + x2 <= 4\nmix: x1 >= -1\nx1, x2 >= 0\n"
CSV = ",x1,x2,,rhs\nmax,3,0.5,,\nwood,1,1,<=,4\nmix,1,,>=,-1\n"
JSON = (
    '{"sense": "max", "c": [3, 0.5], "A": [[1, 1], [1, 0]], "relations": ["<=", ">="], "b": [4, -1], "labels": '
    '["wood", "mix"]}'
)
LP = (
    "\\ a comment\nMaximize\n obj: 3 x1\n + 0.5 x2\nSubject To\n wood: x1 + x2 <= 4\n mix: "
    "x1 >= -1\nBounds\n x1 < +inf\nEnd\n"
)
MPS = """NAME          SAMPLE
OBJSENSE
    MAX
ROWS
 N  gain
 L  wood
 G  mix
COLUMNS
    x1        gain      3              wood      1
    x1        mix       1
    x2        gain      0.5            wood      1
RHS
    rhs       wood      4              mix       -1
ENDATA
"""
MATRICES = "c = [3 0.5];\nA = [1 1; -1 0];\nb = [4; 1];\n"
PRINTED = "c =\n  3  0.5\n\nA =\n  Column 1\n\n  1\n  -1\n\n  Column 2\n\n  1\n  0\n\nb =\n  4\n  1\n"
DICTIONARY = "x3 = 4 - x1 - x2\nx4 = 1 + x1\nz = 3x1 + 1/2 x2\n"


def workbook(*sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


CELLS = [[None, "x1", "x2"], ["max", 3, 0.5], ["wood", 1, 1, "<=", 4], ["mix", 1, None, ">=", -1]]
