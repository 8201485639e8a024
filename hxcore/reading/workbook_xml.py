"""Guards and repairs for the XML within .xlsx and .ods files, before their cells are read.

The reader gives an error as a blank, which would pass for a value left out on purpose, and a
cell that shows 10% as 0.1. Both are rewritten as text.
"""

import io
import re
import zipfile
from functools import partial
from xml.etree import ElementTree

from hxcore.errors import InputError

MAX_UNPACKED_BYTES = 100_000_000
MAX_CELLS = 5_000_000
#: Starts the text of a rewritten percentage. It is a private-use character, which nobody types.
PERCENT_MARK = "\ue025"

_FILLED_CELL = re.compile(
    rb"""<(?:\w+:)?c\s[^<>]{0,99}?\br=["']([A-Za-z]+)(\d+)[^<>]{0,99}(?<!/)>"""
)
_ERROR_TYPE = re.compile(rb"""(<(?:\w+:)?c\s[^<>]{0,99}?\bt=)["']e["']""")
#: A formula with no result. One whose result is empty text has the type "str".
_NO_RESULT = re.compile(
    rb"""<c (r="\w{1,12}")(?![^<>]{0,99}t="str")[^<>]{0,99}>"""
    rb"<f\b[^<>]{0,99}(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>"
)
#: A program that cannot calculate saves 0 for each result, and asks for a calculation on opening.
_ZERO_RESULT = re.compile(rb"(<f\b[^<>]{0,99}(?:/>|>[^<]*</f>))<v>0</v>")
_NUMBER_CELL = re.compile(
    rb"<(?P<tag>(?:\w+:)?c)(?P<attributes>\s[^<>]{0,199})(?<!/)>"
    rb"(?:<(?:\w+:)?f\b[^<>]{0,199}(?:/>|>[^<]*</(?:\w+:)?f>))?"
    rb"\s*<(?P<v>(?:\w+:)?v)>(?P<value>[-+.\deE]{1,40})</(?P=v)>"
)
_ODS_CELL = re.compile(rb"<table:table-cell\s[^<>]*>")
_ODS_ROW_OR_CELL = re.compile(rb"<table:(table|table-row|(?:covered-)?table-cell)(\s[^<>]*|/)?>")


def prepared(data: bytes) -> bytes:
    """The workbook, checked for size, with its errors and percentages as text."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(
                f"the workbook unpacks to more than the limit, {MAX_UNPACKED_BYTES // 10**6} MB. "
                "Copy the table to a workbook of its own."
            )
        parts = {name: archive.read(name) for name in archive.namelist()}
    if "xl/workbook.xml" in parts:
        scales = _percent_styles(parts.get("xl/styles.xml"))
        sheets = (name for name in parts if "worksheets/" in name and name.endswith(".xml"))
        stale = bool(re.search(rb"fullCalcOnLoad=.(?:1|true)", parts["xl/workbook.xml"]))
        changed = {name: _xlsx_sheet(parts[name], scales, stale) for name in sheets}
    elif b"opendocument.spreadsheet" in parts.get("mimetype", b""):
        _check_ods_span(parts["content.xml"])
        changed = {"content.xml": _ODS_CELL.sub(_ods_cell, parts["content.xml"])}
    else:
        raise InputError("this is not an .xlsx or .ods workbook. Save it as one, or as CSV.")
    if changed.items() <= parts.items():
        return data
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, part in (parts | changed).items():
            archive.writestr(name, part)
    return content.getvalue()


def percent_scale(number_format: str) -> int | None:
    """What a format multiplies a value by to show it with a % sign; None if it shows none."""
    shown = re.sub(r"[_*].|\[[^\]]*\]", "", number_format)
    if "%" in re.sub(r'"[^"]*"|\\.', "", shown):
        return 100
    return 1 if "%" in shown else None


def _percent_styles(styles: bytes | None) -> dict[int, int]:
    if not styles:
        return {}
    root = ElementTree.fromstring(styles)
    formats = {"9": "0%", "10": "0.00%"}  # built in
    for one in root.iterfind("{*}numFmts/{*}numFmt"):
        formats[one.get("numFmtId", "")] = one.get("formatCode", "")
    return {
        index: scale
        for index, style in enumerate(root.iterfind("{*}cellXfs/{*}xf"))
        if (scale := percent_scale(formats.get(style.get("numFmtId", ""), "")))
    }


def _xlsx_sheet(part: bytes, scales: dict[int, int], stale: bool) -> bytes:
    letters, height = {b"A"}, 0
    for match in _FILLED_CELL.finditer(part):
        letters.add(match[1])
        height = max(height, int(match[2][:12]))
    _check_span(height * max(map(_column_number, letters)))
    part = _ERROR_TYPE.sub(rb'\1"str"', part)
    part = _ZERO_RESULT.sub(rb"\1", part) if stale else part
    part = _NO_RESULT.sub(rb'<c \1 t="str"><v>#UNCALCULATED!</v></c>', part)
    return _NUMBER_CELL.sub(partial(_xlsx_cell, scales), part) if scales else part


def _xlsx_cell(scales: dict[int, int], cell: re.Match[bytes]) -> bytes:
    attributes = re.sub(rb"""\st=["']n["']""", b"", cell["attributes"])
    style = re.search(rb"""\ss=["'](\d+)""", attributes)
    scale = scales.get(int(style[1]) if style else 0)
    if not scale or re.search(rb"\st=", attributes):
        return cell[0]
    text = _percentage(scale * float(cell["value"]))
    return b'<%b%b t="str"><%b>%b</%b>' % (cell["tag"], attributes, cell["v"], text, cell["v"])


def _ods_cell(cell: re.Match[bytes]) -> bytes:
    tag = cell[0]
    value = re.search(rb'office:value="([^"]*)"', tag)
    if b'value-type="error"' in tag:
        text = b"#ERROR!"
    elif b'office:value-type="percentage"' in tag and value:
        text = _percentage(100 * float(value[1]))
    else:
        return tag
    rest = re.sub(rb'\s\w+:(?:value-type|value|string-value)="[^"]*"', b"", tag)
    typed = b'-cell office:value-type="string" office:string-value="%b"' % text
    return rest.replace(b"-cell", typed, 1)


def _percentage(value: float) -> bytes:
    return f"{PERCENT_MARK}{value:.13g}%".encode()


def _check_ods_span(content: bytes) -> None:
    height = width = widest = 0
    for found in _ODS_ROW_OR_CELL.finditer(content):
        repeated = re.search(rb"""-repeated=["'](\d{1,18})""", found[0])
        count = int(repeated[1]) if repeated else 1
        if found[1] == b"table":
            height = widest = 0
        elif found[1] == b"table-row":
            height, width = height + count, 0
        else:
            width += count
            if b"office:" in found[0]:
                widest = max(widest, width)
                _check_span(height * widest)


def _check_span(cells: int) -> None:
    """Refuse what would fill the memory: the reader allots every cell up to the farthest."""
    if cells > MAX_CELLS:
        raise InputError(
            f"a sheet spans more than the limit, {MAX_CELLS} cells. Delete stray cells "
            "far from the table, or copy the table to a workbook of its own."
        )


def _column_number(letters: bytes) -> int:
    return sum((code - 64) * 26**place for place, code in enumerate(letters.upper()[:8][::-1]))
