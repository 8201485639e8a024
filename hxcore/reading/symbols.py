"""The unit symbols that engineers write, each with every meaning that it has."""

from typing import NamedTuple

from hxcore.units import ATMOSPHERE, GRAVITY

#: Exponents of mass, length, time, temperature and amount.
Dimension = tuple[int, ...]


class Meaning(NamedTuple):
    """One reading of a unit: its size in SI, and a label if there are others."""

    size: float
    dimension: Dimension
    label: str = ""


NONE = (0, 0, 0, 0, 0)
DEGREE = (0, 0, 0, 1, 0)
_MASS = (1, 0, 0, 0, 0)
_LENGTH = (0, 1, 0, 0, 0)
_TIME = (0, 0, 1, 0, 0)
_AMOUNT = (0, 0, 0, 0, 1)
_VOLUME = (0, 3, 0, 0, 0)
_FORCE = (1, 1, -2, 0, 0)
_PRESSURE = (1, -1, -2, 0, 0)
_ENERGY = (1, 2, -2, 0, 0)
_POWER = (1, 2, -3, 0, 0)

_INCH = 0.0254
_FOOT = 0.3048
_POUND = 0.45359237
_GALLON = 231 * _INCH**3
_IMPERIAL_GALLON = 4.54609e-3
_BTU = 1055.05585262  # International Table, as is the calorie
_CALORIE = 4.1868
_PSI = _POUND * GRAVITY / _INCH**2
_WATER = 1000 * GRAVITY
_MERCURY = 13_595.1 * GRAVITY
_DAY = 86_400.0


def _moles(volume: float, temperature: float) -> float:
    """The ideal gas that fills a volume at one atmosphere."""
    return ATMOSPHERE * volume / (8.314462618 * temperature)


_STANDARD_FOOT = _moles(_FOOT**3, (60 + 459.67) / 1.8)

# Spellings are in lower case. Those of three letters or more also take a plural s.
_SIZES: dict[Dimension, dict[str, float]] = {
    DEGREE: {"k kelvin c celsius centigrade": 1, "f fahrenheit r rankine": 1 / 1.8},
    _MASS: {
        "kg kgs kilo kilogram": 1,
        "g gm gram": 1e-3,
        "t te mt tonne metricton": 1e3,
        "lb lbs lbm pound": _POUND,
        "klb": 1e3 * _POUND,
        "shortton": 2000 * _POUND,
        "longton": 2240 * _POUND,
    },
    _LENGTH: {
        "m mtr meter metre": 1,
        "km kilometer kilometre": 1e3,
        "dm decimeter decimetre": 0.1,
        "cm centimeter centimetre": 1e-2,
        "mm millimeter millimetre": 1e-3,
        "um micron micrometer micrometre": 1e-6,
        'in inch inches "': _INCH,
        "ft foot feet '": _FOOT,
        "thou": 1e-3 * _INCH,
        "uin microinch": 1e-6 * _INCH,
        "yd yard": 3 * _FOOT,
    },
    _TIME: {
        "s sec second": 1,
        "min minute": 60,
        "h hr hrs hour": 3600,
        "d day": _DAY,
        "week": 7 * _DAY,
        "month": 365.25 / 12 * _DAY,
        "yr yrs year": 365.25 * _DAY,
    },
    _AMOUNT: {
        "mol mole gmol": 1,
        "kmol kmole kgmol kgmole kilomole": 1e3,
        "lbmol lbmole": 1e3 * _POUND,
        "normalcube": _moles(1, 273.15),
        "nl": _moles(1e-3, 273.15),
        "scf": _STANDARD_FOOT,
        "mscf kscf": 1e3 * _STANDARD_FOOT,
        "mmscf": 1e6 * _STANDARD_FOOT,
    },
    _VOLUME: {
        "l lt ltr lit liter litre": 1e-3,
        "cc milliliter millilitre": 1e-6,
        "kl cum cbm": 1,
        "gal usgal usg gallon usgallon": _GALLON,
        "impgal ukgal impgallon ukgallon": _IMPERIAL_GALLON,
        "bbl barrel": 42 * _GALLON,
        "kbbl": 42e3 * _GALLON,
        "cf cft": _FOOT**3,
    },
    _FORCE: {
        "n newton": 1,
        "millinewton": 1e-3,
        "kn": 1e3,
        "dyn dyne": 1e-5,
        "kgf kp": GRAVITY,
        "lbf": _POUND * GRAVITY,
    },
    _PRESSURE: {
        "pa pascal": 1,
        "upa": 1e-6,
        "millipascal": 1e-3,
        "hpa": 1e2,
        "kpa kilopascal": 1e3,
        "megapascal": 1e6,
        "gpa": 1e9,
        "bar": 1e5,
        "mbar millibar": 1e2,
        "atm atmosphere": ATMOSPHERE,
        "at ksc": 1e4 * GRAVITY,
        "psi": _PSI,
        "ksi": 1e3 * _PSI,
        "psf": _PSI / 144,
        "torr": ATMOSPHERE / 760,
        "mmhg": 1e-3 * _MERCURY,
        "cmhg": 1e-2 * _MERCURY,
        "inhg": _INCH * _MERCURY,
        "mwc mce mca": _WATER,
        "cmwc": 1e-2 * _WATER,
        "mmwc mmce mmca": 1e-3 * _WATER,
        "inwc": _INCH * _WATER,
        "ftwc": _FOOT * _WATER,
    },
    _ENERGY: {
        "j joule": 1,
        "kj kilojoule": 1e3,
        "megajoule": 1e6,
        "gj": 1e9,
        "cal calorie": _CALORIE,
        "kcal kilocalorie": 1e3 * _CALORIE,
        "mcal": 1e6 * _CALORIE,
        "gcal mmkcal": 1e9 * _CALORIE,
        "btu": _BTU,
        "kbtu": 1e3 * _BTU,
        "mmbtu": 1e6 * _BTU,
        "therm": 1e5 * _BTU,
    },
    _POWER: {
        "w watt": 1,
        "kw kilowatt": 1e3,
        "megawatt": 1e6,
        "btuh": _BTU / 3600,
        "mbh": 1e3 * _BTU / 3600,
        "tr rt": 12_000 * _BTU / 3600,
    },
    (0, 2, 0, 0, 0): {"sqm": 1, "sqft": _FOOT**2, "sqin": _INCH**2},
    (0, 1, -1, 0, 0): {"mps": 1, "fps": _FOOT, "fpm": _FOOT / 60},
    (1, -3, 0, 0, 0): {"pcf": _POUND / _FOOT**3},
    (1, 0, -1, 0, 0): {"pph": _POUND / 3600, "kpph": _POUND / 3.6},
    (1, -1, -1, 0, 0): {"p poise": 0.1, "cp cps centipoise": 1e-3, "micropoise": 1e-7},
    (0, 2, -1, 0, 0): {"st stoke": 1e-4, "cst centistoke": 1e-6},
    (0, 3, -1, 0, 0): {
        "gpm usgpm": _GALLON / 60,
        "gph usgph": _GALLON / 3600,
        "gpd": _GALLON / _DAY,
        "igpm ukgpm impgpm": _IMPERIAL_GALLON / 60,
        "lps": 1e-3,
        "lpm": 1e-3 / 60,
        "lph": 1e-3 / 3600,
        "cmh": 1 / 3600,
        "cfs": _FOOT**3,
        "cfm acfm": _FOOT**3 / 60,
        "cfh acfh": _FOOT**3 / 3600,
        "bpd bopd bwpd blpd": 42 * _GALLON / _DAY,
        "kbpd kbd kbopd": 42e3 * _GALLON / _DAY,
        "bph": 42 * _GALLON / 3600,
    },
    (0, 0, -1, 0, 1): {
        "scfm": _STANDARD_FOOT / 60,
        "scfh": _STANDARD_FOOT / 3600,
        "scfd": _STANDARD_FOOT / _DAY,
        "mscfh kscfh": 1e3 * _STANDARD_FOOT / 3600,
        "mscfd kscfd": 1e3 * _STANDARD_FOOT / _DAY,
        "mmscfd": 1e6 * _STANDARD_FOOT / _DAY,
        "nlpm": _moles(1e-3, 273.15) / 60,
    },
}

_TONS = {"metric tons": 1e3, "short tons": 2000 * _POUND, "long tons": 2240 * _POUND}
_AMBIGUOUS: dict[str, tuple[Dimension, dict[str, float]]] = {
    "ton": (_MASS, _TONS),
    "tph": ((1, 0, -1, 0, 0), {label: size / 3600 for label, size in _TONS.items()}),
    "tpd": ((1, 0, -1, 0, 0), {label: size / _DAY for label, size in _TONS.items()}),
    "mbtu": (_ENERGY, {"a thousand Btu": 1e3 * _BTU, "a million Btu": 1e6 * _BTU}),
    "mlb": (_MASS, {"a thousand lb": 1e3 * _POUND, "a million lb": 1e6 * _POUND}),
    "mil": (_LENGTH, {"thousandths of an inch": 1e-3 * _INCH, "millimetres": 1e-3}),
    "standardcube": (_AMOUNT, {"at 15 °C": _moles(1, 288.15), "at 20 °C": _moles(1, 293.15)}),
    **{
        name: ((0, 0, -1, 0, 1), {f"at {t} °C": _moles(size, 273.15 + t) for t in (0, 20, 25)})
        for name, size in {"slpm": 1e-3 / 60, "slm": 1e-3 / 60, "sccm": 1e-6 / 60}.items()
    },
}
#: Symbols whose m may be milli or mega, with the unit that it stands before.
_PREFIXED = {
    "mpa": (1.0, _PRESSURE),
    "mw": (1.0, _POWER),
    "mj": (1.0, _ENERGY),
    "mn": (1.0, _FORCE),
    "mg": (1e-3, _MASS),
    "ml": (1e-3, _VOLUME),
}

_MEANINGS: dict[str, tuple[Meaning, ...]] = {
    spelling: (Meaning(size, dimension),)
    for dimension, sizes in _SIZES.items()
    for spellings, size in sizes.items()
    for spelling in spellings.split()
} | {
    spelling: tuple(Meaning(size, dimension, label) for label, size in sizes.items())
    for spelling, (dimension, sizes) in _AMBIGUOUS.items()
}
# The f of a force is mostly dropped: kg/cm², lb/in².
_MEANINGS["kg"] += _MEANINGS["kgf"]
_MEANINGS["lb"] += _MEANINGS["lbf"]
_MEANINGS["lbs"] += _MEANINGS["lbf"]
_MEANINGS["lbf"] += (Meaning(_POUND / 1.8, (1, 0, 0, 1, 0)),)  # as in Btu/lbF


def meanings(word: str, milli: bool) -> tuple[Meaning, ...]:
    """Every meaning of one symbol or word; none if it is unknown."""
    lower = word.lower()
    if lower in _PREFIXED:
        size, dimension = _PREFIXED[lower]
        small = Meaning(1e-3 * size, dimension, "milli")
        large = Meaning(1e6 * size, dimension, "mega")
        if lower in ("mg", "ml"):
            return (small,) if word[0] == "m" else (large,) if word == "Mg" else (small, large)
        if milli:
            return (small,)
        return (small, large) if word in ("mPa", "mW", "mJ", "mN") else (large,)
    if lower not in _MEANINGS and len(lower) > 3 and not lower.endswith("pas"):
        lower = lower.removesuffix("s")
    return _MEANINGS.get(lower, ())
