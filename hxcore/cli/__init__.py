"""The command line. Nothing heavy is imported until a command runs."""

import atexit
import gc
import os
from typing import Annotated

import typer

from hxcore import __version__
from hxcore.cli import check, fit, jobs, listing, new, schema, serve, sweep
from hxcore.cli.common import tell
from hxcore.errors import unforeseen

app = typer.Typer(
    help="Rate, design and optimise double-pipe (hairpin) heat exchangers.\n\n"
    "Start with: hxcore new study.toml, then: hxcore design study.toml. Or: hxcore serve",
    epilog="Exit status: 0 done; 1 no exchanger meets the study; 2 bad input or any other failure.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.command()(jobs.design)
app.command()(jobs.rate)
app.command()(jobs.simulate)
app.command()(sweep.sweep)
app.command()(serve.serve)
app.command()(new.new)
app.command("list")(listing.list_records)
app.command()(check.check)
app.command()(fit.fit)
app.command()(schema.schema)


def _version(asked: bool) -> None:
    if asked:
        typer.echo(f"hxcore {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    pass


def _set_up_process() -> None:
    # Imports make many objects and little garbage: collecting less often saves a tenth of the time.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    # No host program shares this process, so libraries may be set up to start quickly.
    os.environ.setdefault("HXCORE_STANDALONE", "1")
    # Its threads take memory and time, and no matrix here is large.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def main() -> None:
    _set_up_process()
    try:
        app(prog_name="hxcore")
    except Exception as error:  # Python would exit with 1, which says that no exchanger fits.
        tell(unforeseen(error))
        raise SystemExit(2) from None
