"""The built-in rules: what an experienced engineer would point out, the weightiest first."""

from collections.abc import Iterator

import hxcore

from . import exclusions, fluids, hardware, practice, regimes, walls

#: Where preferences conflict, the later gives way: harm first, then fouling, then convenience.
RANKED = (
    "unsuitable-material", "hygiene", "hygienic-tube", "unsuitable-fins", "wall-boiling", "erosion",
    "settling", "scaling", "corrosive-annulus", "many-hairpins", "high-pressure-annulus",
    "many-paths", "creeping", "dirty-annulus", "needless-fins",
)  # fmt: skip


@hxcore.hookimpl
def hxcore_rules() -> Iterator[hxcore.Rule]:
    # The cheapest exclusion to ask comes first.
    modules = walls, exclusions, regimes, hardware, fluids, practice
    rules = [rule for module in modules for rule in module.RULES]
    yield from sorted(rules, key=lambda r: RANKED.index(r.name) if r.effect == "prefer" else -1)
