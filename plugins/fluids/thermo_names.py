"""Finds a chemical by its own name, its CAS number, or an alias listed here.

The synonyms of thermo's database are never used: among them "CW" is tungsten carbide and "LPG"
is alanine.
"""

import re
from functools import cache
from typing import Any

from hxcore import InputError

from .common import key
from .coolprop_names import PURE_FLUIDS

#: CAS number: the name that we show, then its aliases.
CURATED: dict[str, tuple[str, ...]] = {
    "57-55-6": ("propylene glycol", "monopropylene glycol"),
    "56-81-5": ("glycerol", "glycerin", "glycerine"),
    "107-21-1": ("ethylene glycol", "monoethylene glycol"),
    "111-46-6": ("diethylene glycol", "DEG"),
    "112-27-6": ("triethylene glycol", "TEG"),
    "67-63-0": ("isopropanol", "isopropyl alcohol", "2-propanol", "IPA"),
    "71-23-8": ("1-propanol", "n-propanol"),
    "71-36-3": ("1-butanol", "n-butanol"),
    "78-83-1": ("isobutanol", "isobutyl alcohol"),
    "78-93-3": ("methyl ethyl ketone", "MEK", "butanone"),
    "108-10-1": ("methyl isobutyl ketone", "MIBK"),
    "1634-04-4": ("methyl tert-butyl ether", "MTBE"),
    "68-12-2": ("dimethylformamide", "DMF"),
    "67-68-5": ("dimethyl sulfoxide", "DMSO"),
    "75-09-2": ("dichloromethane", "methylene chloride", "DCM"),
    "107-06-2": ("1,2-dichloroethane", "ethylene dichloride"),
    "75-01-4": ("vinyl chloride", "VCM"),
    "75-21-8": ("ethylene oxide",),
    "64-19-7": ("acetic acid", "glacial acetic acid"),
    "98-01-1": ("furfural",),
    "540-84-1": ("isooctane",),
    "115-11-7": ("isobutene", "isobutylene"),
    "141-43-5": ("monoethanolamine",),
    "105-59-9": ("methyldiethanolamine",),
    "630-08-0": ("carbon monoxide",),
    "7446-09-5": ("sulfur dioxide", "SO2"),
    "7783-06-4": ("hydrogen sulfide", "H2S"),
    "7782-50-5": ("chlorine", "Cl2"),
    "10024-97-2": ("nitrous oxide", "N2O"),
    "7647-01-0": ("hydrogen chloride",),
    "7664-39-3": ("hydrogen fluoride",),
    "50-00-0": ("anhydrous formaldehyde",),
    "7722-84-1": ("anhydrous hydrogen peroxide",),
} | {
    # What CoolProp answers to means the same here, for "thermo:toluene" and for older CoolProps.
    aliases[1]: (name, *aliases[2:])
    for name, aliases in PURE_FLUIDS.items()
    if len(aliases) > 1 and aliases[1][0].isdigit()
}

#: Nitrogen dioxide and its dimer, which turn into each other as they are heated or cooled.
REACTING = {"10102-44-0", "10544-72-6"}
#: Handbooks cover these, but thermo has too little on them, or nothing credible.
_UNUSABLE = {
    *("1-buten-3-yne", "dichloroacetic acid", "ethanamine", "hexamethylbenzene", "phenanthrene"),
    *("phenylhydrazine", "trichloroacetic acid"),
}

_TABLE = "give the properties in a table"
_MIXTURE = (
    "is a mixture whose properties depend on its make-up. Give that, as "
    "fluid = { mole_fractions = { propane = 0.6, butane = 0.4 } }, or give a heat curve."
)
_OIL = (
    "could be many oils. Name its grade, such as 'ISO VG 46', 'SAE 30', 'diesel' or 'HFO 380', or "
    "give its api_gravity with its viscosity at two temperatures."
)
_SOLUTION = "usually means a solution in water, for which there are no built-in data. "

#: Names that an engineer uses for something other than one pure chemical.
QUESTIONS: dict[tuple[str, ...], str] = {
    ("LPG", "NGL", "LNG", "flue gas", "biogas", "syngas", "naphtha", "refinery gas"): _MIXTURE,
    (
        *("oil", "fuel oil", "lube oil", "lubricating oil", "hydraulic oil", "gear oil"),
        *("engine oil", "motor oil", "turbine oil", "mineral oil"),
    ): _OIL,
    tuple(
        f"{word} {gas}"
        for word in ("wet", "humid", "moist", "saturated")
        for gas in ("air", "gas", "CO2", "carbon dioxide")
    ): 'needs its humidity. Write it as fluid = { gas = "air", relative_humidity = "60 %" }.',
    ("molten salt",): f"could be many salts. Write 'solar salt' if it is that, or {_TABLE}.",
    ("amine", "lean amine", "rich amine"): "needs a kind and a strength, such as 'MDEA 45 wt%'.",
    ("thermal oil", "hot oil", "heat transfer oil"): (
        f"could be many products. Name one, such as 'Therminol 66', or {_TABLE}."
    ),
    ("glycol", "antifreeze"): "needs a kind and a strength, such as 'ethylene glycol 30 wt%'.",
    ("brine", "salt water"): "needs a salt and a strength, such as 'calcium chloride 20 wt%'.",
    ("xylene", "xylenes"): "has three isomers. Write 'o-xylene', 'm-xylene' or 'p-xylene'.",
    ("alcohol",): "could be 'ethanol', 'methanol' or 'isopropanol'. Write the one that you mean.",
    ("condensate",): f"could be steam's or a hydrocarbon's. Write 'water', or {_TABLE}.",
    ("CO",): "could be several things. Write 'carbon monoxide' if that is what you mean.",
    ("TEA",): f"could be 'triethylamine' or triethanolamine. Write it out, or {_TABLE}.",
    ("formalin", "aqueous ammonia", "ammonia water", "urea"): (
        f"{_SOLUTION}Give the properties in a table."
    ),
    **{
        typed: f"{_SOLUTION}Write {pure!r} for the pure substance, or {_TABLE}."
        for typed, pure in {
            ("hydrofluoric acid", "HF"): "hydrogen fluoride",
            ("formaldehyde",): "anhydrous formaldehyde",
            ("hydrogen peroxide", "H2O2"): "anhydrous hydrogen peroxide",
        }.items()
    },
}

_QUESTIONS = {key(name): question for names, question in QUESTIONS.items() for name in names}
_CURATED = {key(alias): cas for cas, aliases in CURATED.items() for alias in aliases}
# The database writes "hexadecane" and "butyl acetate" for the unbranched ones.
_STRAIGHT_CHAIN = re.compile(r"n-([a-z]+ane|(prop|but|pent|hex)yl ?[a-z]+)")


def identify(typed: str) -> tuple[str, str] | None:
    """A chemical's CAS number and the name that we show for it; None if the name is unknown."""
    wanted = key(typed)
    if wanted in _QUESTIONS:
        raise InputError(f"{typed.strip()!r} {_QUESTIONS[wanted]}")
    by_cas, by_key = _database()
    cas = typed.strip() if typed.strip() in by_cas else _CURATED.get(wanted) or by_key.get(wanted)
    if cas is None and _STRAIGHT_CHAIN.fullmatch(typed.strip().lower()):
        cas = by_key.get(wanted.removeprefix("n"))
    return None if cas is None else (cas, _shown(cas))


def names() -> list[str]:
    """For listings and suggestions: the chemicals that handbooks cover."""
    from chemicals import viscosity

    covered = {*viscosity.mu_data_Perrys_8E_2_313.index, *viscosity.mu_data_VDI_PPDS_7.index}
    found = {_shown(cas) for cas in (covered - REACTING) & _database()[0].keys()} - _UNUSABLE
    return sorted(name for name in found - set(PURE_FLUIDS) if key(name) not in _QUESTIONS)


def metadata(cas: str) -> Any:
    """thermo's record of a chemical's names, formula and molar mass."""
    return _database()[0][cas]


@cache
def _database() -> tuple[dict[str, Any], dict[str, str]]:
    """Each CAS number's record, and each name's CAS number, from thermo's short list."""
    from chemicals.identifiers import ChemicalMetadataDB

    # The long list takes seconds to load, and adds chemicals that have no measured properties.
    chemicals = ChemicalMetadataDB(main_db=None).CAS_index.values()
    by_cas = {chemical.CASs: chemical for chemical in chemicals}
    by_key: dict[str, str] = {}
    for kind in ("iupac_name", "common_name"):
        claims: dict[str, list[str]] = {}
        for cas, chemical in by_cas.items():
            claims.setdefault(key(getattr(chemical, kind)), []).append(cas)
        # A name that several chemicals share, as stereoisomers do, finds none of them.
        by_key |= {name: found[0] for name, found in claims.items() if name and len(found) == 1}
    return by_cas, by_key


def _shown(cas: str) -> str:
    return CURATED[cas][0] if cas in CURATED else str(metadata(cas).common_name).lower()
