"""Fluids against metals. Every source was read at second hand, and none is a materials standard.

Where carbon steel is rejected, only a metal that one of the fluid's rows names can be assumed.
"""

import re
from collections.abc import Iterator
from functools import cache

from hxcore import CorrosionLimit, Quantity

STEEL = ("carbon steel", "low-temperature carbon steel")
CHROME_MOLY = ("1.25Cr-0.5Mo steel", "2.25Cr-1Mo steel")
STEELS = (*STEEL, *CHROME_MOLY)
TYPE_304 = tuple(f"stainless steel {grade}" for grade in ("304", "304L", "321", "347H"))
TYPE_316 = ("stainless steel 316", "stainless steel 316L")
STAINLESS = (*TYPE_304, *TYPE_316)
COPPERS = ("copper", "admiralty brass", "90-10 copper-nickel", "70-30 copper-nickel")
ALUMINIUM, TITANIUM, NICKEL, MONEL = ("aluminium",), ("titanium",), ("Nickel 200",), ("Monel 400",)
ALLOY_20, C_276 = ("Alloy 20",), ("Alloy C-276",)

MEMORY = "from memory, unchecked"
SULFURIC = "sul(?:f|ph)uric acid"
CAUSTIC = "(?:sodium|potassium) hydroxide|caustic(?: soda| potash)?"
SEA = "sea ?water|brackish water"
BRINE = "(?:sodium|calcium|magnesium|potassium|lithium) chloride"
AMINE = "MEA|DEA|MDEA|(?:mono|di|methyldi)?ethanolamine"
AMMONIA = "ammonia|sour water"
HYDROGEN = "hydrogen(?! (?:sul|per|chl|flu|bro|cya|iod))"
DAIRY = "milk(?! of)|cream|whey|yog[hu]+rt"
EDIBLE_OIL = "(?:soybean|sunflower|rapeseed|corn|cottonseed|olive|peanut|palm|coconut) oil"
PURE_WATER = "WFI|water for injection|purified water|ultrapure water"
POTABLE = "(?:tap|drinking|potable) water"
MILD_FOOD = f"{DAIRY}|{EDIBLE_OIL}|{PURE_WATER}|wort|beer|sucrose|syrup|honey|chocolate|liquid egg"
SOUR_FOOD = "juice|wine|tomato|ketchup|pur[eé]e|sauce|soup"

#: Fluid, metals, wt% from and to, the most °C, the most m/s, and the source.
_Row = tuple[str, tuple[str, ...], float, float, float | None, float | None, str]
# fmt: off
_ROWS: tuple[_Row, ...] = (
    (SULFURIC, STEELS, 0, 65, None, None, "API 571"),
    (SULFURIC, STEELS, 65, 100, 40, 0.9, "API 571; the temperature is a forum's, for 93 %"),
    (SULFURIC, TYPE_304, 0, 5, 25, None, "Sandvik's corrosion tables"),
    (SULFURIC, TYPE_304, 5, 100, None, None, "Sandvik's corrosion tables"),
    (SULFURIC, TYPE_316, 0, 5, 60, None, "Sandvik's corrosion tables"),
    (SULFURIC, TYPE_316, 5, 22, 25, None, "Sandvik's corrosion tables"),
    (SULFURIC, TYPE_316, 22, 90, None, None, "Sandvik's corrosion tables"),
    (SULFURIC, TYPE_316, 90, 100, 40, None, "a forum, for 93 %"),
    (SULFURIC, ALLOY_20, 0, 100, 60, None, MEMORY),
    (SULFURIC, C_276, 0, 20, 90, None, MEMORY),
    (SULFURIC, C_276, 20, 90, 65, None, MEMORY),
    (SULFURIC, C_276, 90, 100, 90, None, MEMORY),
    (SULFURIC, ALUMINIUM + TITANIUM, 0, 100, None, None, MEMORY),
    ("nitric acid", STEELS, 0, 100, None, None, "British Stainless Steel Association"),
    ("nitric acid", STAINLESS, 0, 40, 90, None, "British Stainless Steel Association"),
    ("nitric acid", STAINLESS, 40, 100, 60, None, MEMORY),
    ("nitric acid", TITANIUM, 0, 70, 120, None, MEMORY),
    ("nitric acid", TITANIUM, 70, 100, None, None, MEMORY),
    ("nitric acid", COPPERS + NICKEL + MONEL, 0, 100, None, None, MEMORY),
    ("hydrochloric acid", STEELS + STAINLESS, 0, 100, None, None, "Sandvik's corrosion tables"),
    ("hydrochloric acid", (*COPPERS, *ALUMINIUM, *TITANIUM, *ALLOY_20, "duplex 2205"),
     0, 100, None, None, MEMORY),
    ("hydrochloric acid", C_276, 0, 100, 50, None, MEMORY),
    ("phosphoric acid", STEELS + ALUMINIUM, 0, 100, None, None, MEMORY),
    ("phosphoric acid", TYPE_304, 0, 25, 100, None, "British Stainless Steel Association"),
    ("phosphoric acid", TYPE_304, 25, 100, None, None, "British Stainless Steel Association"),
    ("phosphoric acid", TYPE_316, 0, 100, 90, None, MEMORY),
    ("phosphoric acid", ALLOY_20 + C_276, 0, 100, 120, None, MEMORY),
    ("(?:acetic|formic) acid", STEELS, 0, 100, None, None, "suppliers' tables, for acetic acid"),
    ("acetic acid", TYPE_304, 0, 100, 80, None, "a supplier's table"),
    ("acetic acid", TYPE_316, 0, 100, 118, None, "a supplier's table: marginal when boiling"),
    ("formic acid", TYPE_304, 0, 100, 25, None, MEMORY),
    ("formic acid", TYPE_316, 0, 100, 60, None, MEMORY),
    ("(?:acetic|formic) acid", C_276, 0, 100, 150, None, MEMORY),
    (CAUSTIC, STEELS, 0, 30, 65, None, "a trade note on caustic soda"),
    (CAUSTIC, STEELS, 30, 100, 48, None, "a trade note on cracking in 50 % caustic soda"),
    (CAUSTIC, STAINLESS, 0, 20, 115, None, "Parr, on cracking in caustic soda"),
    (CAUSTIC, STAINLESS, 20, 40, 80, None, "Parr, for 40 % caustic soda"),
    (CAUSTIC, STAINLESS, 40, 100, 70, None, "Parr, for 50 % caustic soda"),
    (CAUSTIC, NICKEL, 0, 100, 315, None, MEMORY),
    (CAUSTIC, C_276, 0, 100, 120, None, MEMORY),
    (CAUSTIC, ALUMINIUM, 0, 100, None, None, MEMORY),
    (AMMONIA, COPPERS, 0, 100, None, None, "MaterialWelding, on cracking in wet ammonia"),
    (AMINE, STEELS, 0, 100, None, 6, "a summary of amine corrosion, for lean amine"),
    (AMINE, TYPE_316, 0, 100, 180, None, MEMORY),
    (AMINE, COPPERS, 0, 100, None, None, MEMORY),
    (SEA, STEELS + ALUMINIUM, 0, 100, None, None, MEMORY),
    (SEA, STAINLESS, 0, 100, None, None, "a guide citing the Nickel Development Institute"),
    (f"{SEA}|{BRINE}", ("90-10 copper-nickel",), 0, 100, None, 2.5,
     "Copper Development Association, for sea water"),
    (f"{SEA}|{BRINE}", ("70-30 copper-nickel",), 0, 100, None, 3.0,
     "Copper Development Association, for sea water"),
    (f"{SEA}|{BRINE}", TITANIUM + C_276, 0, 100, 120, None, MEMORY),
    (BRINE, STEELS, 0, 100, 40, None, f"for closed, inhibited brine; {MEMORY}"),
    (BRINE, STAINLESS, 0, 100, 20, None, f"for closed, chilled brine; {MEMORY}"),
    (POTABLE, STEELS, 0, 100, None, None, MEMORY),
    (POTABLE, STAINLESS, 0, 100, 200, None, MEMORY),
    (HYDROGEN, STEEL, 0, 100, 220, None, "API 941, by NeqSim, at 7 bar of hydrogen"),
    (HYDROGEN, CHROME_MOLY, 0, 100, 450, None, "API 941, by NeqSim, for 1.25Cr"),
    (HYDROGEN, STAINLESS, 0, 100, 800, None, f"API 941 gives over 550 °C; the rest is {MEMORY}"),
)
_FOODS: tuple[_Row, ...] = (
    (f"{MILD_FOOD}|{SOUR_FOOD}", STEELS, 0, 100, None, None, MEMORY),
    (f"{DAIRY}|{SOUR_FOOD}", COPPERS, 0, 100, None, None, MEMORY),
    (SOUR_FOOD, TYPE_304, 0, 100, None, None, MEMORY),
    (f"{MILD_FOOD}|{SOUR_FOOD}", STAINLESS + TITANIUM, 0, 100, 200, None, MEMORY),
)
# fmt: on


@cache
def limits() -> tuple[CorrosionLimit, ...]:
    return (*_records(_ROWS, food=False), *_records(_FOODS, food=True))


def _records(rows: tuple[_Row, ...], *, food: bool) -> Iterator[CorrosionLimit]:
    for fluid, metals, weakest, strongest, celsius, velocity, source in rows:
        yield CorrosionLimit(
            fluid=re.compile(fluid),
            materials=metals,
            strength=(weakest, strongest),
            max_temperature=None if celsius is None else Quantity(celsius + 273.15, "K"),
            max_velocity=None if velocity is None else Quantity(velocity, "m/s"),
            food=food,
            source=source,
        )
