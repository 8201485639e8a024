"""What the commands share: their options, their output and their way of failing."""

import errno
import io
import json
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from pathlib import Path
from typing import Annotated, Any, Literal, TextIO

import typer

from hxcore import display
from hxcore.errors import InputError
from hxcore.report.text import encodable, printable

Units = Literal["si", "metric", "us"]
StudyArgument = Annotated[Path, typer.Argument(metavar="STUDY", help="A study file (TOML).")]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON, always in SI units.")]
UnitsOption = Annotated[Units, typer.Option(case_sensitive=False, help="The units to show.")]
PluginOption = Annotated[
    list[Path] | None,
    typer.Option("--plugin", metavar="FILE.py", help="A plugin to load. May repeat."),
]
WorkersOption = Annotated[
    int, typer.Option(min=1, max=256, metavar="N", help="Share the work among N local processes.")
]


@contextmanager
def running(units: Units = "si") -> Iterator[None]:
    """Run a command's work. Bad input ends it with one message and status 2.

    What a plugin prints meanwhile goes to standard error, so that results stay clean.
    """
    try:
        with display.using(units), redirect_stdout(sys.stderr):
            yield
    except InputError as error:
        tell(str(error))
        raise typer.Exit(2) from None


def say(text: str) -> None:
    """A result, on standard output. Call it after `running`."""
    _write(sys.stdout, text)


def tell(text: str) -> None:
    """Progress, a warning or an error, on standard error."""
    _write(sys.stderr, text)


def say_json(result: Any) -> None:
    say(json.dumps(result, indent=2, allow_nan=False))


def say_data(text: str) -> None:
    """A table. A file or a pipe gets it in UTF-8, so that no name loses a letter."""
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        sys.stdout.reconfigure(encoding="utf-8")
    say(text)


def _write(stream: TextIO | None, text: str) -> None:
    if stream is None:
        return
    lines = "\n".join(printable(line) for line in text.split("\n"))
    try:
        print(encodable(lines, stream.encoding or "utf-8"), file=stream, flush=True)
    except OSError as error:
        # Python flushes again as it exits, and must then find somewhere to write.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        # A reader that has seen enough, as `head` has, leaves the exit status to the result.
        if stream is not sys.stderr and error.errno not in (errno.EPIPE, errno.EINVAL):
            tell(f"The result cannot be written ({error.strerror}). Send it elsewhere.")
            raise typer.Exit(2) from None
