"""Workbooks read as their cells are displayed. LibreOffice 7.4 wrote those in the fixtures."""

import io
import zipfile

import pytest

from support.command import FIXTURES

SHEETS = FIXTURES / "spreadsheets"
FORMATS = ["xlsx", "ods"]
DISPLAYED = '''id,title,address,phone,fax,email,opening_hours,locale
1858,"Café & ferry ""desk""","Hut 1
The Quay",01632 960100,01632 960 101,desk@example.org,from 1:30 PM,
7,Desg y fferi,,999,,,,cy
'''


def archive(parts):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as out:
        for name, text in parts.items():
            out.writestr(name, text)
    return packed.getvalue()


def xlsx(*rows):
    """With a sheet as other programs write one: prefixed names, inline strings, no cell names."""
    with zipfile.ZipFile(SHEETS / "damaged.xlsx") as model:
        parts = {name: model.read(name) for name in model.namelist()}
    rows = [text("id") + text("title") + text("phone"), *rows]
    sheet = "".join(f"<x:row>{row}</x:row>" for row in rows)
    return archive(parts | {"xl/worksheets/sheet1.xml":
                            f"\ufeff<x:worksheet><x:sheetData>{sheet}</x:sheetData></x:worksheet>"})


def text(content):
    return f'<x:c t="inlineStr"><x:is><x:t>{content}</x:t></x:is></x:c>'


def ods(rows):
    table = f"<spreadsheet><table>{rows}</table></spreadsheet>"
    return archive({"content.xml": f"<document><body>{table}</body></document>"})


@pytest.mark.parametrize("kind", FORMATS)
def test_a_workbook_gives_what_its_cells_display(govmark, kind):
    govmark.run("import", "-", stdin=DISPLAYED)
    done = govmark.run("import", "-", stdin=(SHEETS / f"offices.{kind}").read_bytes())
    assert done.stdout.startswith("2 records: 2 unchanged.")
    assert "ignoring the sheet 'Last year'" in done.stderr
    assert "line 7: ignoring 'Last updated 3 May 2031'" in done.stderr
    assert "Working copy" not in done.stderr, "a hidden sheet is not read"


@pytest.mark.parametrize("kind", FORMATS)
def test_each_damaged_cell_is_named(govmark, kind):
    done = govmark.run("contact", "put", SHEETS / f"damaged.{kind}", status=2)
    for fault in ("C2 (phone): '1632960100' has lost", "C3 (phone): '#N/A'",
                  "C5 (phone): '4.42E+11'", "C6 (phone): '#DIV/0!'", "4 rows are refused"):
        assert fault in done.stderr


def test_a_faulty_sheet_of_contacts_is_not_passed_over_for_a_later_one(govmark):
    done = govmark.run("import", SHEETS / "offices.xlsx", "--column", "Name=", status=2)
    assert "line 3: the header has no 'title' column" in done.stderr


def test_other_writers_workbooks_are_read(govmark):
    govmark.run("import", "-", stdin=xlsx("<x:c><x:v>3</x:v></x:c>" + text("A_x000D_&#10;B")))
    assert govmark.report("contact", "show", 3)[0]["title"] == "A\nB"


@pytest.mark.parametrize("make, message", [
    (lambda: xlsx(text("3") + text("A") + "<x:c><x:f>D2</x:f></x:c>"), "'#NOT CALCULATED!'"),
    (lambda: xlsx('<x:c t="s"><x:v>99999</x:v></x:c>'), "the text of a cell in row 2 is missing"),
    (lambda: xlsx("<x:c>"), "the workbook is damaged"),
    (lambda: xlsx()[:-40], "the workbook is damaged, cut short"),
    (lambda: archive({"word/document.xml": "<document/>"}), "not text"),
    (lambda: ods("<a>" * 100), "nested too deeply"),
    (lambda: ods(" " * (129 << 20)), "past the limit of 128 MiB for a workbook when unpacked"),
    (lambda: ods('<table-row number-rows-repeated="1000000">'
                 '<table-cell number-columns-repeated="16000" value="1"/></table-row>'),
     "its cells are past the limit of 32 MiB"),
])
def test_a_workbook_that_cannot_be_trusted_is_refused(govmark, make, message):
    govmark.write("list", make())
    assert message in govmark.run("import", "list", status=2).stderr
