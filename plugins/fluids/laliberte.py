"""Laliberté's (2009) fits for solutions, through thermo. Temperatures are in °C."""

import numpy as np

from . import water
from .common import ZERO_CELSIUS
from .liquid import Fit

#: The columns of thermo's table that hold each fit's range end in these.
_SUFFIXES = {"density": "", "viscosity": ".1", "heat_capacity": ".2"}
_ERRORS = {"density": 0.015, "viscosity": 0.1, "heat_capacity": 0.04}


#: Laliberté's viscosities of these brines lie among the cold tables of Melinder, the VDI and Conde
#: down to these temperatures, which for all but magnesium chloride are below his own data.
BRINES = {
    "sodium chloride": ("7647-14-5", -20.0),
    "calcium chloride": ("10043-52-4", -30.0),
    "magnesium chloride": ("7786-30-3", 15.0),
    "lithium chloride": ("7447-41-8", -20.0),
    "potassium carbonate": ("584-08-7", -20.0),
}


def laliberte(what: str, cas: str, percent: float) -> Fit:
    """One of Laliberté's fits, continued beyond its temperatures as water's trend suggests."""
    from thermo import electrochem

    row, function = electrochem.Laliberte_data.loc[cas], getattr(electrochem, f"Laliberte_{what}")
    ends = [float(row[f"{end} T{_SUFFIXES[what]}"]) for end in ("Min", "Max")]
    if what == "viscosity":
        ends[0] = dict(BRINES.values()).get(cas, ends[0])
    each = np.vectorize(lambda at: function(float(at) + ZERO_CELSIUS, [percent / 100], [cas]))
    return water.continued(Fit(each, _ERRORS[what], *ends), as_viscosity=what == "viscosity")
