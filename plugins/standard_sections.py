"""The "standard" list: customary hairpins, derived from pipe sizes and clearances.

It is no vendor's list, and has no prices. Each section comes with a schedule 40 shell and, as
"-H", with a schedule 80 shell and heavier tubes, wherever its tubes still clear the bore.
"""

from collections.abc import Iterator
from fractions import Fraction

from hxcore import Pipe, PipeCatalog, Quantity, Section, SectionCatalog

INCH = 0.0254
FIN_THICKNESS = 0.035
#: Each shell's inner pipes. With fins: their count, and their height in inches.
BARE_PIPES = {
    "2": ("3/4", "1", "1-1/4"),
    "2-1/2": ("1-1/4", "1-1/2"),
    "3": ("1-1/2", "2"),
    "4": ("2", "2-1/2", "3"),
    "6": ("3", "4"),
}
FINNED_PIPES = (
    ("2", "1/2", 16, 0.5),
    ("2", "3/4", 20, 0.375),
    ("3", "1", 20, 0.75),
    ("3", "1-1/2", 24, 0.5),
    ("3", "1-1/2", 36, 0.5),
    ("3-1/2", "1-1/2", 36, 0.75),
    ("4", "1-1/2", 24, 1.0),
    ("4", "1-1/2", 36, 1.0),
    ("4", "2", 40, 0.75),
    ("4", "2-1/2", 48, 0.5),
)
FINNED_BUNDLES = (
    ("4", "3/4", 7, 16, 0.25),
    ("6", "1", 7, 20, 0.4375),
    ("6", "3/4", 19, 16, 0.1875),
    ("8", "1", 19, 20, 0.25),
    ("8", "3/4", 31, 16, 0.1875),
)
BUNDLE_SHELLS = ("3", "4", "5", "6", "8", "10", "12", "14", "16")
#: The gauge of each size of tube: the usual one, and the heavy one.
GAUGES = {"3/4": (14, 12), "1": (12, 10)}
#: A bare bundle at a pitch of 1.25 diameters stands this far from the bore at least, m.
BUNDLE_CLEARANCE = 0.25 * INCH
FIN_CLEARANCE = 0.02 * INCH
HYGIENIC_GAP = 0.003


def _layouts() -> dict[int, float]:
    """Counts that fill a circle evenly, and its diameter at the tubes' centres, in pitches."""
    side = range(-9, 10)
    squares = sorted(a * a + a * b + b * b for a in side for b in side)
    rings = {count: 2 * square**0.5 for count, square in enumerate(squares[:200], start=1)}
    whole = {n: across for n, across in rings.items() if squares[n] > squares[n - 1] and n > 18}
    return {3: 2 / 3**0.5, 4: 2**0.5, 5: 1.7014, 7: 2.0, 9: 2.6132, 12: 3.0551, **whole}


def standard_sections(pipes: PipeCatalog, tubes: PipeCatalog) -> SectionCatalog:
    """From the catalogs of steel pipe and of tube by gauge."""
    return SectionCatalog(
        name="standard",
        sections=[each for heavy in (False, True) for each in _sections(pipes, tubes, heavy)],
        source="Customary sections, derived by hxcore from pipe sizes and clearances; no vendor's",
    )


def hygienic_sections(tubes: PipeCatalog) -> SectionCatalog:
    """Each hygienic tube, in the three smallest of the same series that leave it a gap."""
    sections = []
    for tube in tubes.pipes:
        least = tube.outer_diameter.magnitude + 2 * HYGIENIC_GAP - 1e-9
        shells = [
            p for p in tubes.pipes if p.outer_diameter.magnitude - 2 * p.wall.magnitude > least
        ]
        sections += [
            Section(name=f"HY{shell.name[2:]}-{tube.name[2:]}", shell=shell, tube=tube)
            for shell in shells[:3]
        ]
    source = "Tube in tube, derived by hxcore from the sizes of DIN 11850 series 2; no vendor's"
    return SectionCatalog(name="hygienic", sections=sections, source=source)


def _sections(pipes: PipeCatalog, tubes: PipeCatalog, heavy: bool) -> Iterator[Section]:
    layouts, suffix = {1: 0.0, **_layouts()}, "-H" * heavy

    def pipe(size: str) -> Pipe:
        return pipes.pipe(f"{size} sch {80 if heavy else 40}")

    def tube(size: str) -> Pipe:
        return tubes.pipe(f"{size} BWG {GAUGES[size][heavy]}")

    def clearance(shell: Pipe, inner: Pipe, count: int, fin: float = 0.0) -> float:
        over_fins = inner.outer_diameter.magnitude + 2 * fin * INCH
        bundle = layouts[count] * max(1.25 * inner.outer_diameter.magnitude, over_fins) + over_fins
        return float(shell.outer_diameter.magnitude - 2 * shell.wall.magnitude - bundle) / 2

    for size, inners in BARE_PIPES.items():
        for inner in inners:
            if clearance(pipe(size), pipe(inner), 1) >= 0.003:
                yield Section(
                    name=_name("DP", size, inner) + suffix, shell=pipe(size), tube=pipe(inner)
                )
    for size in BUNDLE_SHELLS:
        for inner in GAUGES:
            shell, each = pipe(size), tube(inner)
            count = max(n for n in layouts if clearance(shell, each, n) >= BUNDLE_CLEARANCE)
            name = _name("MT", size, inner, count) + suffix
            if count > 1:
                yield Section(name=name, shell=shell, tube=each, tubes=count)
    finned = [(size, inner, 1, fins, height) for size, inner, fins, height in FINNED_PIPES]
    for size, inner, count, fins, height in (*finned, *FINNED_BUNDLES):
        each = pipe(inner) if count == 1 else tube(inner)
        if clearance(pipe(size), each, count, height) >= FIN_CLEARANCE:
            yield Section(
                name=f"{_name('DP' if count == 1 else 'MT', size, inner, count)}-F{fins}{suffix}",
                shell=pipe(size),
                tube=each,
                tubes=count,
                fins=fins,
                fin_height=Quantity(height * INCH, "m"),
                fin_thickness=Quantity(FIN_THICKNESS * INCH, "m"),
            )


def _name(kind: str, shell: str, inner: str, count: int = 1) -> str:
    """Such as DP3-1.5, or MT6-19x0.75: the shell's size, then what is in it, in inches."""
    shell, inner = (f"{float(sum(map(Fraction, size.split('-')))):g}" for size in (shell, inner))
    return f"{kind}{shell}-{f'{count}x' * (count > 1)}{inner}"
