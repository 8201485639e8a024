"""Writes the manual's tables of a study's keys, from their fields. Run it after changing a key.

A page asks for a table with the line `<!-- keys: Stream -->`. `<!-- keys: others -->` lists the
keys of every table that has none of its own.
"""

import json
import re
from pathlib import Path

from hxcore.study.schema import study_tables

DOCS = Path(__file__).parents[1] / "docs"
MARK = re.compile(r"(?m)^<!-- keys: (\w+) -->\n\n(?:\|.*\n)*")
TABLES = {table.__name__: table for table in study_tables()}


def key_rows(table):
    rows = [["key", "meaning", "left out"]]
    for name, field in table.model_fields.items():
        meaning, _, left_out = field.description.partition(" Left out: ")
        forms = json.dumps(field.json_schema_extra)
        if words := re.search(r'"enum": \[(".*?)\]', forms):
            meaning += " One of " + re.sub(r'("[^"]*")', r"`\1`", words[1]) + "."
        rows.append([f"`{name}`", meaning, "required" if field.is_required() else left_out[:-1]])
    return rows


def other_rows(shown):
    rows = [["key", "may be a table of"]]
    for name, table in TABLES.items():
        holders = dict.fromkeys(
            f"`{key}`" if parent.__name__ != "Uncertainty" else f"`uncertainty.{key}`"
            for parent in TABLES.values()
            for key, field in parent.model_fields.items()
            if parent.__name__ != "CatalogPair"
            and f'/{name}"' in json.dumps(field.json_schema_extra)
        )
        if holders and name not in shown:
            rows.append([", ".join(holders), ", ".join(f"`{key}`" for key in table.model_fields)])
    return rows


def pages():
    """Each page that has such tables, and its text with them up to date."""
    texts = {page: page.read_text(encoding="utf-8") for page in DOCS.glob("*.md")}
    shown = {name for text in texts.values() for name in MARK.findall(text)}

    def written(mark):
        head, *rows = other_rows(shown) if mark[1] == "others" else key_rows(TABLES[mark[1]])
        lines = (f"| {' | '.join(row)} |\n" for row in (head, ["---"] * len(head), *rows))
        return f"<!-- keys: {mark[1]} -->\n\n{''.join(lines)}"

    return {page: MARK.sub(written, text) for page, text in texts.items() if MARK.search(text)}


if __name__ == "__main__":
    for page, text in pages().items():
        page.write_text(text, encoding="utf-8")
