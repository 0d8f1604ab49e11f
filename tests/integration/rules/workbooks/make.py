"""Writes the workbooks in this folder. It needs openpyxl, msoffcrypto-tool, LibreOffice, and `xlsx@0.16` from npm.

`openpyxl.xlsx` has no saved results for its formulas. Most others are the same workbook, saved another way.
"""

import datetime
import shutil
import subprocess
import tempfile
from pathlib import Path

from msoffcrypto.format.ooxml import OOXMLFile
from openpyxl import Workbook, load_workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font
from openpyxl.utils.datetime import CALENDAR_MAC_1904
from openpyxl.worksheet.worksheet import Worksheet

HERE = Path(__file__).parent


def fill(sheet: Worksheet, rows: list[list[object]], merges: str = "") -> Worksheet:
    """Writes rows from B2 on. A cell is a value, or a pair of a value and its number format."""
    for row, cells in enumerate(rows, 2):
        for column, content in enumerate(cells, 2):
            value, number_format = content if isinstance(content, tuple) else (content, None)
            cell = sheet.cell(row, column, value)
            if number_format:
                cell.number_format = number_format
    for merge in merges.split():
        sheet.merge_cells(merge)
    return sheet


def workbook() -> Workbook:
    book = Workbook()
    book.active.title = "Freight"
    euros = '"€"#,##0.00'
    freight = [
        ["Freight rates"],
        [],
        ["Road"],
        ["Region", "Load\n(kg)", None, "Chilled", "Rate", "Comment", None, "Checked on"],
        [None, "from", "to"],
        ["North", 0, 999, "No", (40, euros), None, None, datetime.date(2027, 1, 4)],
        [None, 0, 999, "Yes", (55.5, euros), "=1/0"],
        [None, 1000, None, "-", (90, euros)],
        [],
        ["South", None, None, "-", ("120", "@")],
        [],
        ["Sea"],
        ["Region", "Rate"],
        ["North", 300],
        ["South", "=C15*1.5"],
    ]
    fill(book.active, freight, "B2:G2 B5:B6 C5:D5 E5:E6 F5:F6 G5:G6 B7:B9").row_dimensions[8].hidden = True

    grid = [
        ["Cover", "Age / class", "Vehicle class"],
        [None, None, "1-10", "11 – 20", "21+"],
        ["Basic", "under 25", 1.8, 2.1, "N/A"],
        [None, "25 or more", 1, 1.255, 1.6],
        ["Full", "-", (2.5, "0%"), None, 3],
    ]
    fill(book.create_sheet("Factors"), grid, "B2:B3 C2:C3 D2:F2 B4:B5 D6:E6")

    values = [
        0.1 + 0.2,
        (0.125, "0.0%"),
        (1, "0%"),
        (15, '0"%"'),
        (4.456, "0.00"),
        (-1250000, "#,##0"),
        (1234, "00000"),
        ("007", "@"),
        True,
        (datetime.date(2027, 1, 31), "dd/mm/yyyy"),
        (datetime.datetime(2027, 1, 31), "yyyy-mm-dd hh:mm"),
        (datetime.datetime(2027, 1, 31, 17, 30), "yyyy-mm-dd hh:mm"),
        (datetime.time(9, 5), "h:mm"),
        (datetime.timedelta(hours=36), "[h]:mm"),
        CellRichText("Mu\u0308n", TextBlock(InlineFont(b=True), "ster\u00a0Süd")),
        "東京",
    ]
    fill(book.create_sheet("Values"), [["n", "->"]] + [[n, value] for n, value in enumerate(values)])

    faults = [
        ["Struck"],
        ["n", "->"],
        [1, 4.5],
        ["Raised"],
        ["n", "->"],
        [1, CellRichText("4.50", TextBlock(InlineFont(vertAlign="superscript"), "1"))],
        ["Error"],
        ["n", "->"],
        [1, "=1/0"],
        ["Currencies"],
        ["n", "->"],
        [1, (4.5, euros)],
        [2, (5, "[$$-409]0.00")],
        ["Disguised"],
        ["n", "->"],
        [(500, '"≥ "0'), 1],
    ]
    fill(book.create_sheet("Faults"), faults)["C4"].font = Font(strike=True)
    return book


def libreoffice(source: str, target: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        extension = Path(target).suffix
        command = ["soffice", "--headless", "--convert-to", extension[1:], "--outdir", folder, str(HERE / source)]
        subprocess.run(command, check=True)
        shutil.move(Path(folder, source).with_suffix(extension), HERE / target)


def main() -> None:
    book = workbook()
    book.save(HERE / "openpyxl.xlsx")
    book.epoch = CALENDAR_MAC_1904
    for name in ["Freight", "Factors", "Faults"]:
        book[name].sheet_state = "hidden"
    book.active = book["Values"]
    book.save(HERE / "1904.xlsx")
    libreoffice("openpyxl.xlsx", "libreoffice.xlsx")
    libreoffice("openpyxl.xlsx", "libreoffice.xls")
    libreoffice("1904.xlsx", "1904.xls")
    script = "const x = require('xlsx'); x.writeFile(x.readFile('libreoffice.xlsx', {cellNF: true}), 'sheetjs.xlsb')"
    subprocess.run(["node", "-e", script], cwd=HERE, check=True)
    with open(HERE / "openpyxl.xlsx", "rb") as plain, open(HERE / "encrypted.xlsx", "wb") as encrypted:
        OOXMLFile(plain).encrypt("secret", encrypted)
    tariff = load_workbook(HERE / "../../../../examples/tariff/tariff.xlsx")
    tariff.active["D6"] = None
    tariff.save(HERE / "tariff-without-a-rate.xlsx")
    tariff.active["D6"] = 11.9
    tariff.active["B8"], tariff.active["B9"] = "up to 1500", "over 1500"
    tariff.save(HERE / "tariff-edited.xlsx")


main()
