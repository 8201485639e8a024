"""The one table of defaults: the only place where the core names a plugin's record."""

CORRELATIONS = {
    "film": "gnielinski-buoyant",
    "friction": "churchill-bundle",
    "fittings": "bends-and-nozzles",
    "condensation": "cavallini-blend",
    "boiling": "liu-winterton-wojtan",
    "two_phase_friction": "muller-steinhagen-heck",
    "mixture": "silver-bell-ghaly",
}
#: Those that differ for a power-law liquid.
POWER_LAW_CORRELATIONS = {"film": "pigford", "friction": "dodge-metzner"}
OBJECTIVE = "area"
CATALOG = "asme-b36.10"
MATERIAL = "carbon steel"
#: The surface that `[exchanger] fins`, and a section's fins, stand for.
FINS = "fins"
#: The sections that compete for the recommended design, and the objective that picks it.
SECTIONS = "standard"
RECOMMENDING = "cost_index"
#: The sections that also compete where a stream is a food.
HYGIENIC_SECTIONS = "hygienic"
#: The materials whose pipe the recommended design allows to corrode, and by how much, m.
CORRODING = (MATERIAL, "low-temperature carbon steel")
CORROSION_ALLOWANCE = 1.5e-3
#: Those that it reports, and those that rank it where the study has prices.
INDICES = "fabrication", RECOMMENDING
CAPITAL_COST, ANNUAL_COST = "capital_cost", "annual_cost"
#: The chance of meeting the duty that it must reach.
CONFIDENCE = 0.9
#: The cost model that needs a price in the list of sections.
SECTION_COSTS = "sections"
#: Pipes of the default catalog that a diagnosis tries when the usual walls are too thin.
HEAVY_INNER_PIPES = [f"{size} sch 160" for size in ("1/2", "3/4", "1", "1-1/2", "2")]
HEAVY_OUTER_PIPES = [f"{size} sch 160" for size in ("1-1/2", "2", "3", "4")]
#: The nozzles that a datasheet suggests, smallest first, and the pipe that gives each its bore.
NOZZLES = {
    f"NPS {size}": f"{size} sch 80"
    for size in ("1/2", "3/4", "1", "1-1/2", "2", "3", "4", "6", "8", "10", "12")
}
#: The limits that a design assumes, in SI units.
OVERDESIGN = 0.10
LIQUID_DROP = 0.7e5
GAS_DROP_SHARE = 0.1
LIQUID_VELOCITY = 3.0
MACH = 0.3
