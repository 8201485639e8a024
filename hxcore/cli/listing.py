"""`list`."""

from typing import Annotated, Literal

import typer

from hxcore.cli.common import JsonOption, PluginOption, UnitsOption, running, say, say_json

Topic = Literal[
    "correlations",
    "fluids",
    "catalogs",
    "sections",
    "surfaces",
    "fouling",
    "materials",
    "corrosion",
    "costs",
    "rules",
    "objectives",
    "examples",
]


def list_records(
    topic: Annotated[Topic, typer.Argument(case_sensitive=False, help="What to list.")],
    name: Annotated[
        str | None, typer.Argument(help="One to show in full; for fluids, or words to search for.")
    ] = None,
    json: JsonOption = False,
    units: UnitsOption = "si",
    plugins: PluginOption = None,
) -> None:
    """Show what plugins supply, such as fluids, correlations and rules; or the examples."""
    from hxcore.report.listings import listing

    with running("si" if json else units):
        found = listing(topic, name, plugins)
    if json:
        say_json([dict(zip(found.header, row, strict=True)) for row in found.rows])
    else:
        say(found.text())
