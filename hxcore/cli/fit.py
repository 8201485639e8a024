"""`fit`."""

import re
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from hxcore.cli.common import (
    JsonOption,
    PluginOption,
    StudyArgument,
    UnitsOption,
    running,
    say,
    say_json,
    tell,
)
from hxcore.cli.tables import (
    ColumnOption,
    ColumnUnitOption,
    SheetOption,
    naming_options,
    table_options,
)
from hxcore.errors import InputError, listed, located
from hxcore.writing import write_whole

Method = Literal["wilson", "power-law"]
Side = Literal["hot", "cold"]


def fit(
    study: StudyArgument,
    runs: Annotated[Path, typer.Argument(metavar="RUNS", help="A table of measured runs.")],
    method: Annotated[
        Method | None,
        typer.Option(
            help="wilson (the default) fits C and the other resistances. power-law fits C, a and "
            "b, and takes the other resistances from the study."
        ),
    ] = None,
    side: Annotated[
        Side | None, typer.Option(help="Whose film to fit. Default: the one whose flow varies.")
    ] = None,
    re_exponent: Annotated[
        str | None, typer.Option(metavar="NUMBER|fit", help="Hold a at a value, or fit it.")
    ] = None,
    pr_exponent: Annotated[
        str | None, typer.Option(metavar="NUMBER|fit", help="Hold b at a value, or fit it.")
    ] = None,
    output: Annotated[
        Path | None, typer.Option(metavar="FILE.py", help="Write the fit as a plugin of this name.")
    ] = None,
    plot: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE.png",
            help="Draw the fit, or the fouling against time: .png, .svg or .pdf.",
        ),
    ] = None,
    fouling: Annotated[
        bool, typer.Option("--fouling", help="Give each run's fouling; from a log, a forecast.")
    ] = False,
    temperature_error: Annotated[
        str,
        typer.Option(metavar="DEGREES", help="The standard deviation of a temperature reading."),
    ] = "0.1 K",
    flow_error: Annotated[
        str, typer.Option(metavar="PERCENT", help="The standard deviation of a flow reading.")
    ] = "1 %",
    sheet: SheetOption = None,
    columns: ColumnOption = None,
    column_units: ColumnUnitOption = None,
    json: JsonOption = False,
    units: UnitsOption = "si",
    plugins: PluginOption = None,
) -> None:
    """Turn measured runs into Nu = C Re^a Pr^b, or into fouling."""
    from hxcore.fitting import fit_json, fit_summary
    from hxcore.fitting.film import Form, fit_film
    from hxcore.fitting.forecast import forecast
    from hxcore.fitting.instrument_errors import Instruments
    from hxcore.fitting.measured_fouling import fouling_of
    from hxcore.fitting.plugin_file import plugin_text
    from hxcore.fitting.rig import Rig, load_rig_study
    from hxcore.registry import Registry
    from hxcore.report.terminal import warning_text
    from hxcore.resolve.notes import Notice

    files: dict[Path, bytes] = {}
    found: dict[str, Any]
    with running("si" if json else units):
        if fouling:
            _refuse_with_fouling(
                method=method, re_exponent=re_exponent, pr_exponent=pr_exponent, output=output
            )
        _require_new("--output", output, (".py",))
        _require_new("--plot", plot, (".png", ".svg", ".pdf"))
        form = Form(
            method or "wilson",
            side,
            _exponent("--re-exponent", re_exponent),
            _exponent("--pr-exponent", pr_exponent),
        )
        instruments = Instruments.read(temperature_error, flow_error)
        options = table_options(sheet, columns, column_units)
        registry = Registry(plugins)
        rig = Rig(load_rig_study(study), registry)
        table, clock, measured = _read_runs(rig, runs, options, instruments, fouling=fouling)
        try:
            with located(runs):
                if fouling:
                    fouled = fouling_of(rig, measured)
                    ahead = clock and forecast(rig, fouled, clock, side)
                    found = fit_json.fouling_json(rig, fouled) | {"forecast": ahead}
                else:
                    fitted = fit_film(rig, measured, form)
                    found = fit_json.film_json(fitted)
        except InputError:
            # A run that was left out is often why the rest are too few.
            for notice in dict.fromkeys(rig.notes.warnings):
                tell(warning_text(notice))
            raise
        text = (fit_summary.fouling_summary if fouling else fit_summary.film_summary)(found)
        if output:
            name = _unused_name(output, [entry.name for entry in registry.correlations])
            files[output] = plugin_text(fitted, name, runs.name).encode()
        if plot:
            from hxcore.fitting import fouling_plot, wilson_plot

            kind = plot.suffix[1:].lower()
            files[plot] = (
                fouling_plot.plot(found, table, kind) if fouling else wilson_plot.plot(found, kind)
            )
        for path, content in files.items():
            write_whole(path, content, overwrite=False)
    if json:
        say_json(found)
    else:
        say(text)
    for warning in found["warnings"]:
        tell(warning_text(Notice(**warning)))
    if plot:
        tell(f"Wrote {plot}.")
    if output:
        tell(
            f"Wrote {output}. To use it, give --plugin {output}, and under [method] put: "
            f'film = {{ {found["channel"]} = "{name}" }}'
        )
    elif not (fouling or json):
        tell("To keep this fit as a plugin, add: --output FILE.py")


def _read_runs(
    rig: Any, runs: Path, options: dict[str, Any], instruments: Any, *, fouling: bool
) -> tuple[Any, Any, Any]:
    from hxcore.fitting.condensing_runs import condenses, condensing_runs
    from hxcore.fitting.log_times import running_rows
    from hxcore.fitting.run_table import read_run_table
    from hxcore.fitting.runs import balanced_runs

    condensing = condenses(rig.study)
    if condensing and not fouling:
        key = "inlet_quality" if rig.study.hot.inlet_quality is not None else "outlet_quality"
        raise InputError(
            f"{rig.study._path}: hot.{key}: a film is fitted only with both streams in one phase. "
            "Leave it out, or add --fouling, which takes a hot stream that condenses."
        )
    with naming_options(), located(runs):
        table = read_run_table(runs, **options, condensing=condensing, may_idle=fouling)
        table, clock = running_rows(table, rig.notes, thin=condensing) if fouling else (table, None)
    read = condensing_runs if condensing else balanced_runs
    return table, clock, read(rig, table, str(runs), instruments)


def _unused_name(output: Path, taken: list[str]) -> str:
    """The file's name as a correlation's, with "-fitted" added while another has that name."""
    name = re.sub(r"[\W_]+", "-", output.stem.lower()).strip("-") or "fitted"
    while name in map(str.casefold, taken):
        name += "-fitted"
    return name


def _refuse_with_fouling(**options: object) -> None:
    given = [f"--{name.replace('_', '-')}" for name, value in options.items() if value is not None]
    if given:
        raise InputError(f"--fouling fits no film. Leave out {listed(given)}, or --fouling.")


def _require_new(option: str, path: Path | None, suffixes: tuple[str, ...]) -> None:
    """Before any work, so that one file is not written and the other refused."""
    if path is None:
        return
    if path.suffix.lower() not in suffixes:
        raise InputError(f"{option}: {path} must end in {listed(suffixes, 'or')}. Rename it.")
    if path.exists():
        raise InputError(f"{path}: already exists, and was left alone. Give another name.")


def _exponent(option: str, text: str | None) -> float | Literal["fit"] | None:
    if text is None:
        return None
    if text.strip().lower() == "fit":
        return "fit"
    top, _, bottom = text.replace(",", ".").partition("/")
    try:
        value = float(top) / float(bottom or 1)
    except (ValueError, ZeroDivisionError):
        value = -1
    if not 0 <= value <= 1.5:
        raise InputError(f"{option}: {text!r} is no exponent of a film. Give 0 to 1.5, or fit.")
    return value
