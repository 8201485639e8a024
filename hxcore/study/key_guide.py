"""What each key of a study takes, and what it means: the text that an editor shows."""

from hxcore.study.base import StudyTable
from hxcore.study.cost import Cost, Spread, Uncertainty
from hxcore.study.exchanger import Exchanger, Fins, PipeSize
from hxcore.study.files import TableFile
from hxcore.study.named_fluids import Composition, HumidityState, Petroleum, WetGas
from hxcore.study.project import Project
from hxcore.study.schema_values import (
    FRACTION,
    NUMBER,
    TEXT,
    Schema,
    counts,
    either,
    keys,
    named,
    or_range,
    quantity,
    several,
    table,
    whole,
    word,
)
from hxcore.study.settings import Method, Search
from hxcore.study.stream import FluidProperties, FoulingFile, PhaseProperties, Stream
from hxcore.study.study import MOST_CASES, Case, Study

_TEMPERATURE, _PRESSURE = quantity("80 °C"), quantity("3 barg")
_DIAMETER, _FLOW = quantity("25 mm"), quantity("4000 kg/h")
_THIN = quantity("1.5 mm", allow_zero=True)
_LABEL: Schema = {"type": ["string", "integer"]}
_SHARES = named({"type": ["number", "string"]})
_SEED = whole(0, 2**32 - 1)
_CATALOG = either(TEXT, table("TableFile"))
_CATALOGS = several(_CATALOG)
_PIPE = several(either(quantity("1-1/4 sch 40"), table("PipeSize")))
_CORRELATIONS = either(
    several(TEXT), keys(tube=several(TEXT), annulus=several(TEXT), required=False)
)
_FLUIDS = map(table, ("FluidProperties", "Composition", "WetGas", "Petroleum"))

_FILE = {
    "file": (TEXT, "A CSV file or a workbook, from the study's folder."),
    "sheet": (_LABEL, "The workbook's sheet, by name or number."),
    "columns": (either(named(_LABEL), {"type": "array", "items": TEXT}), "Which column is which."),
    "units": (named(TEXT), "The units of columns whose headings give none."),
}
_PHASE = _FILE | {
    "temperature": (several(_TEMPERATURE), "The temperatures at which lists of properties hold."),
    "density": (several(quantity("870 kg/m3")), "One value, or one for each temperature."),
    "heat_capacity": (several(quantity("2 kJ/kg K")), "One value, or one for each temperature."),
    "viscosity": (several(quantity("6 cP")), "Dynamic or kinematic: one value, or a list."),
    "conductivity": (several(quantity("0.13 W/m K")), "One value, or one for each temperature."),
    "consistency": (several(quantity("9 Pa s^n")), "A power-law liquid's, in place of viscosity."),
}

GUIDE: dict[type[StudyTable], dict[str, tuple[Schema, str]]] = {
    Study: {
        "title": (TEXT, "The heading of the reports."),
        "duty": (quantity("50 kW"), "The heat moved. It stands in for one flow or outlet."),
        "project": (table("Project"), "The head of the datasheet."),
        "hot": (table("Stream"), "The stream that is cooled, and its limits."),
        "cold": (table("Stream"), "The stream that is heated, and its limits."),
        "exchanger": (table("Exchanger"), "The exchanger to rate, or the choices to search."),
        "method": (table("Method"), "The correlations and the model."),
        "search": (table("Search"), "What a design looks for, and how."),
        "cost": (table("Cost"), "How an exchanger is priced, and what it costs to run."),
        "uncertainty": (table("Uncertainty"), "What is not known exactly."),
        "case": (
            either(
                {"type": "array", "items": table("Case"), "maxItems": MOST_CASES}, table("Case")
            ),
            "Other operating points that the same exchanger must meet.",
        ),
    },
    Stream: {
        "fluid": (either(TEXT, *_FLUIDS), "A name, a mixture, an oil, its properties or a file."),
        "flow": (or_range(_FLOW), "By mass or by volume. The heat balance can find one flow."),
        "inlet": (_TEMPERATURE, "The inlet temperature."),
        "outlet": (or_range(_TEMPERATURE), "The outlet temperature. The balance can find one."),
        "inlet_quality": (FRACTION, "The vapour's share of the mass, in place of the inlet."),
        "outlet_quality": (FRACTION, "The vapour's share of the mass, in place of the outlet."),
        "pressure": (_PRESSURE, "At the inlet; absolute, unless barg or psig."),
        "saturation_temperature": (_TEMPERATURE, "In place of pressure; a mixture's dew point."),
        "design_pressure": (_PRESSURE, "For the wall check and the datasheet."),
        "design_temperature": (_TEMPERATURE, "For the wall check and the datasheet."),
        "fouling": (
            either(quantity("0.0002 m2 K/W", allow_zero=True), table("FoulingFile")),
            "A resistance, or a service in a fouling table.",
        ),
        "max_pressure_drop": (quantity("70 kPa"), "Of the worst path, fittings included."),
        "min_velocity": (quantity("1 m/s", allow_zero=True), "For the lowest in the exchanger."),
        "max_velocity": (quantity("3 m/s"), "For the highest in the exchanger."),
        "film_coefficient": (quantity("8500 W/m2 K"), "Overrides the correlation."),
    },
    FluidProperties: _PHASE
    | {
        "name": (TEXT, "For the reports; or which fluid of a file that holds several."),
        "flow_index": (NUMBER, "A power-law liquid's exponent."),
        "flow": (_FLOW, "The flow for which a heat curve's duties hold."),
        "phase": (word("liquid", "gas"), "Left out, it is judged from the density."),
        "molar_mass": (quantity("78 g/mol"), "Asked for when a correlation needs it."),
        "latent_heat": (quantity("390 kJ/kg"), "For a fluid that changes phase."),
        "saturation_temperature": (_TEMPERATURE, "For a fluid that changes phase."),
        "vapour": (table("PhaseProperties"), "The vapour's properties."),
        "surface_tension": (quantity("20 mN/m"), "Asked for when a correlation needs it."),
        "critical_pressure": (quantity("49 bar"), "Asked for when a correlation needs it."),
    },
    PhaseProperties: _PHASE,
    Composition: {
        "mole_fractions": (_SHARES, "Each component's share. They sum to 1 or to 100."),
        "mass_fractions": (_SHARES, "Each component's share. They sum to 1 or to 100."),
    },
    WetGas: {
        "gas": (either(TEXT, table("Composition")), "The dry gas."),
        "relative_humidity": (FRACTION, "At the inlet, unless `at` says where."),
        "dew_point": (_TEMPERATURE, "At the stream's pressure, unless `at` gives one."),
        "at": (table("HumidityState"), "Where the humidity was measured."),
    },
    HumidityState: {
        "temperature": (_TEMPERATURE, "Where the humidity was measured."),
        "pressure": (_PRESSURE, "Where the humidity was measured."),
    },
    Petroleum: {
        "api_gravity": (NUMBER, "In degrees API."),
        "specific_gravity": (NUMBER, "In place of api_gravity."),
        "temperature": (several(_TEMPERATURE), "Two or more, at which the viscosity is known."),
        "viscosity": (several(quantity("46 cSt")), "One for each temperature."),
        "watson_k": (NUMBER, "The characterisation factor, if it is known."),
    },
    TableFile: _FILE,
    FoulingFile: _FILE | {"service": (TEXT, "The service's name in the table.")},
    Exchanger: {
        "catalog": (
            either(_CATALOGS, keys(inner=_CATALOGS, outer=_CATALOGS, required=False)),
            "A registered pipe catalog, or a file.",
        ),
        "inner_pipe": (_PIPE, "A name in the catalog, or its dimensions."),
        "outer_pipe": (_PIPE, "A name in the catalog, or its dimensions."),
        "leg_length": (
            or_range(quantity("6 m"), several(quantity("6 m"))),
            "The heated length of one leg.",
        ),
        "legs": (counts(2), "Legs in a unit: 2 is a hairpin, 1 a straight section."),
        "hairpins": (counts(100_000), "Units in all."),
        "inner_stream": (several(word("hot", "cold")), "Which stream is in the inner pipe."),
        "inner_paths": (counts(100), "Parallel paths of the stream in the inner pipe."),
        "annulus_paths": (counts(100), "Parallel paths of the stream in the annulus."),
        "direction": (
            several(word("counter", "cocurrent", "counter-current", "counterflow")),
            "How the streams pass each other.",
        ),
        "material": (
            several(either(TEXT, keys(inner=several(TEXT), outer=several(TEXT)))),
            "Of both pipes, or { inner, outer }.",
        ),
        "wall_conductivity": (several(quantity("16 W/m K")), "Overrides the material's."),
        "roughness": (several(quantity("0.045 mm", allow_zero=True)), "Overrides the material's."),
        "nozzle_diameter": (several(_DIAMETER), "The bore of the annulus nozzles."),
        "corrosion_allowance": (
            either(_THIN, keys(inner=_THIN, outer=_THIN)),
            "For the wall check: one value, or { inner, outer }.",
        ),
        "tubes": (counts(500), "Inner pipes in each outer pipe."),
        "fins": (several(either(word("none"), table("Fins"))), "Longitudinal fins, or none."),
        "min_gap": (_THIN, "The least radial gap that a search accepts."),
        "sections": (_CATALOG, "A list of whole hairpins, in place of pipes, tubes and fins."),
        "section": (several(TEXT), "Names in the list of sections."),
        "surface": (
            several(either(TEXT, {"type": "object", "required": ["name"]})),
            "Plain, or an enhanced surface by its name and parameters.",
        ),
    },
    PipeSize: dict.fromkeys(
        PipeSize.model_fields, (_DIAMETER, "Give any two of the pipe's three dimensions.")
    ),
    Fins: {
        "count": (whole(1, 500), "On each inner pipe."),
        "height": (quantity("12.7 mm"), "From the pipe to the tip."),
        "thickness": (quantity("0.9 mm"), "Of one fin."),
    },
    Method: {
        "film": (_CORRELATIONS, "The single-phase film's correlation. Of a list, the first valid."),
        "friction": (_CORRELATIONS, "The single-phase friction's correlation."),
        "fittings": (_CORRELATIONS, "The losses in bends and nozzles."),
        "condensation": (_CORRELATIONS, "The condensing film's correlation."),
        "boiling": (_CORRELATIONS, "The boiling film's correlation."),
        "two_phase_friction": (_CORRELATIONS, "The two-phase friction's correlation."),
        "mixture": (word("silver-bell-ghaly", "none"), "The vapour's resistance in a mixture."),
        "model": (word("integral", "mean"), "Local properties, or those at mean temperatures."),
        "outside_range": (word("exclude", "warn"), "For a design outside a correlation's range."),
    },
    Search: {
        "objective": (several(TEXT), "What to minimise. A list of two gives a Pareto front."),
        "min_overdesign": (FRACTION, "The spare area, fouled."),
        "waive": (either(TEXT, {"type": "array", "items": TEXT}), "Rules that only warn here."),
        "sampler": (word("exact", "tpe", "nsga2", "random"), "The exact search, or Optuna's."),
        "trials": (whole(1, 1_000_000), "How many a sampler draws."),
        "seed": (_SEED, "The sampler's."),
        "storage": (quantity("sqlite:///runs.db"), "Where trials are kept, to resume or share."),
    },
    Cost: {
        "model": (TEXT, "A registered cost model."),
        "currency": (TEXT, "That of the prices and the result."),
        "exchange_rate": (NUMBER, "Units of this currency for one of the model's."),
        "index": (NUMBER, "Today's plant cost index, CEPCI."),
        "installation_factor": (NUMBER, "Installed cost over purchased cost."),
        "interest": (FRACTION, "For a year."),
        "life": (quantity("10 years"), "The time to recover the capital in."),
        "operating_time": (quantity("8000 h"), "The running time in a year."),
        "pump_efficiency": (FRACTION, "Hydraulic power over electric power."),
        "utility": (word("hot", "cold", "none"), "Which stream is paid for."),
        "prices": (named(either(NUMBER, quantity("4 /kg"))), "For an item, or for a unit."),
    },
    Uncertainty: {
        "hot": (table("Spread"), "The hot stream's standard deviations."),
        "cold": (table("Spread"), "The cold stream's standard deviations."),
        "hold": (word("hot", "cold", "duty"), "Which outlet, or the duty, must be met."),
        "confidence": (FRACTION, "How sure the design should be."),
        "samples": (whole(20, 10_000), "How many are drawn."),
        "seed": (_SEED, "That of the samples."),
    },
    Spread: {
        "flow": (FRACTION, "A standard deviation, as a share of the flow."),
        "inlet": (quantity("2 K", allow_zero=True), "A standard deviation of the temperature."),
        "fouling": (FRACTION, "A standard deviation, as a share of the resistance."),
        "film": (FRACTION, "In place of the correlation's own scatter."),
        "friction": (FRACTION, "In place of the correlation's own scatter."),
    },
    Case: {
        "name": (TEXT, "The case's name in the results."),
        "hot": (table("StreamOverrides"), 'Keys that differ. "balance" frees a flow or outlet.'),
        "cold": (table("StreamOverrides"), 'Keys that differ. "balance" frees a flow or outlet.'),
        "duty": (quantity("50 kW"), 'The duty in this case, or "balance".'),
    },
    # A TOML date is no type of JSON's.
    Project: {
        key: ({"not": {"type": ["object", "array", "boolean"]}}, "For the head of the datasheet.")
        for key in Project.model_fields
    },
}
