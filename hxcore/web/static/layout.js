// Where the form shows the usual keys. It adds all the others by itself, from the schema.
//
// A field is [key, label, placeholder, suggestions]. Suggestions are a list, or a topic of the
// server's names. A placeholder may be {si, metric, us}.

const by = (si, metric, us) => ({ si, metric, us });
const TEMPERATURE = by("°C", "°C", "°F");
const PRESSURE = by("bar, barg, kPa", "kg/cm²g", "psia, psig");
const VELOCITY = by("m/s", "m/s", "ft/s");

export const SERVICE = [
  ["title", "Title", "for the datasheet"],
  ["duty", "Duty", "optional"],
];

export const STREAM = [
  ["fluid", "Fluid", "type to search", "fluids"],
  ["flow", "Flow", by("kg/s, kg/h, m³/h", "kg/h, m³/h", "lb/h, gpm")],
  ["inlet", "Inlet", TEMPERATURE],
  ["outlet", "Outlet", TEMPERATURE],
  ["pressure", "Pressure", PRESSURE],
  ["fouling", "Fouling", "a service, or a value", "fouling"],
  ["max_pressure_drop", "Allowed drop", by("kPa, bar", "kg/cm²", "psi")],
];

export const STREAM_FOLDS = {
  "Condensing and boiling": [
    ["inlet_quality", "Inlet quality", "1 is all vapour"],
    ["outlet_quality", "Outlet quality", "0 is all liquid"],
    ["saturation_temperature", "Saturation", "in place of pressure"],
  ],
  "Velocity limits and design conditions": [
    ["min_velocity", "Min. velocity", VELOCITY],
    ["max_velocity", "Max. velocity", VELOCITY],
    ["design_pressure", "Design pressure", PRESSURE],
    ["design_temperature", "Design temp.", TEMPERATURE],
    ["film_coefficient", "Film coefficient", "from the correlation"],
  ],
};

export const EXCHANGER = {
  "Size and arrangement": [
    ["exchanger.inner_pipe", "Inner pipe", "any", "pipes"],
    ["exchanger.outer_pipe", "Outer pipe", "any", "pipes"],
    ["exchanger.leg_length", "Leg length", "3 m or 6 m"],
    ["exchanger.hairpins", "Hairpins", "1 to 60"],
    ["exchanger.inner_stream", "Inner stream", "either", ["hot", "cold"]],
    ["exchanger.direction", "Direction", "counter", ["counter", "cocurrent"]],
    ["exchanger.inner_paths", "Inner paths", "1 to 8"],
    ["exchanger.annulus_paths", "Annulus paths", "1 to 8"],
    ["exchanger.legs", "Legs", "2; 1 is straight"],
    ["exchanger.nozzle_diameter", "Nozzle bore", "as the annulus"],
  ],
  Hardware: [
    ["exchanger.material", "Material", "the catalog's", "materials"],
    ["exchanger.corrosion_allowance", "Corrosion", "no allowance"],
    ["exchanger.catalog", "Pipe catalog", "the default", "catalogs"],
    ["exchanger.tubes", "Tubes", "1"],
    ["exchanger.sections", "Section list", "none", "sections"],
    ["exchanger.section", "Section", "any in the list", "section"],
    ["exchanger.fins", "Fins", "none", ['{ count = 24, height = "12.7 mm", thickness = "0.9 mm" }']],
    ["exchanger.surface", "Surface", "plain", ["plain", '{ name = "twisted-tape", twist = 4, thickness = "1 mm" }']],
  ],
};

/** What is too long for a placeholder, by the title of its group. */
export const HINTS = {
  Search: 'For a trade-off, give two objectives, as ["area", "pumping_power"].',
  "Fouling in time": 'Give a stream a fouling such as { correlation = "linear", rate = "3e-4 m2 K/W per year" }.',
};

export const OPTIONS = {
  Search: [
    ["search.objective", "Objective", "area", "objectives"],
    ["search.require", "Require", 'as ["settling"]'],
  ],
  Margin: [
    ["search.min_overdesign", "Overdesign", "10 % in a design"],
    ["search.min_confidence", "Least chance", "as 90 %"],
  ],
  "Fouling in time": [
    ["cleaning.every", "Cleaned every", "as 1 year"],
    ["cleaning.cost", "Cleaning cost", "optional"],
    ["cleaning.heat_price", "Heat price", "as 0.03 /kWh"],
  ],
  Method: [
    ["method.film", "Film", "the default", "film"],
    ["method.friction", "Friction", "the default", "friction"],
    ["method.model", "Model", "integral", ["integral", "mean"]],
    ["method.outside_range", "Out of range", "exclude", ["exclude", "warn"]],
  ],
  "Datasheet heading": [
    ["project.tag", "Tag"],
    ["project.client", "Client"],
    ["project.site", "Site"],
    ["project.document", "Document"],
    ["project.revision", "Revision"],
    ["project.by", "By"],
    ["project.date", "Date"],
  ],
};
