"""A candidate as Optuna's parameters, which carry the study's own key names."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import optuna

from hxcore.hardware.banks import Banks
from hxcore.resolve.pipe_choices import SectionKey
from hxcore.resolve.space import Space
from hxcore.units import Integers

#: Keys that are chosen together: those of a section, of a leg, and of a route.
_Part = dict[str, SectionKey]


def _key(column: Any, names: tuple[str, str] | None = None) -> SectionKey:
    values, place = np.unique(column, return_inverse=True)
    return SectionKey([names[int(v)] for v in values] if names else values.tolist(), place)


class Parameters:
    """A key with one choice is no parameter. Lengths are in metres."""

    def __init__(self, space: Space, *, solve_hairpins: bool) -> None:
        self.space = space
        routes = space.routes
        self._parts: list[_Part] = [
            space.section_keys,
            {"leg_length": _key(space.leg_length), "legs": _key(space.legs.astype(int))},
            {
                "inner_stream": _key(routes.hot_inside, ("cold", "hot")),
                "direction": _key(routes.cocurrent, ("counter", "cocurrent")),
                "inner_paths": _key(routes.inner_paths),
                "annulus_paths": _key(routes.annulus_paths),
            },
        ]
        self.choices: dict[str, list[Any]] = {
            name: [key.choices[place] for place in used]
            for part in self._parts
            for name, key in part.items()
            if len(used := np.unique(key.place)) > 1
        }
        if not solve_hairpins:
            self.choices["hairpins"] = space.hairpins.tolist()

    def suggest(self, trial: optuna.Trial) -> dict[str, Any]:
        def draw(name: str, choices: list[Any]) -> Any:
            # Counts are in order, so that a sampler can learn "a few more", and few are likeliest.
            if name == "hairpins" and len(steps := np.unique(np.diff(choices))) <= 1:
                step = int(steps[0]) if steps.size else 1
                return trial.suggest_int(name, choices[0], choices[-1], step=step, log=step == 1)
            return trial.suggest_categorical(name, choices)

        return {name: draw(name, choices) for name, choices in self.choices.items()}

    def of(self, banks: Banks, row: int) -> dict[str, Any]:
        """The values of one candidate, its hairpins among them."""
        number = banks.sections.number[row]
        values = {name: key.choices[key.place[number]] for name, key in self._parts[0].items()}
        values |= {
            "leg_length": float(banks.leg_length[row]),
            "legs": int(banks.legs[row]),
            "inner_stream": "hot" if banks.hot_inside[row] else "cold",
            "direction": "cocurrent" if banks.cocurrent[row] else "counter",
            "inner_paths": int(banks.inner_paths[row]),
            "annulus_paths": int(banks.annulus_paths[row]),
        }
        kept = {name: value for name, value in values.items() if name in self.choices}
        return kept | {"hairpins": int(banks.counted[row])}

    def places(self, values: Mapping[str, Any]) -> list[Integers]:
        """The sections, the legs and the routes that agree with the values given."""
        found = []
        for part in self._parts:
            agrees = np.ones(len(next(iter(part.values())).place), dtype=bool)
            for name, key in part.items():
                if name in values:
                    known = values[name] in key.choices
                    agrees &= known and key.place == key.choices.index(values[name])
            found.append(np.flatnonzero(agrees))
        return found

    def faults(self, values: Mapping[str, Any]) -> int:
        """In how many ways no exchanger of the space can have these values."""
        places = self.places(values)
        count = sum(not each.size for each in places)
        if "hairpins" in values and places[2].size:
            steps = self.space.routes.step[places[2]]
            count += (
                values["hairpins"] not in self.space.hairpins or (values["hairpins"] % steps).all()
            )
        if not count:
            most = self.space.most_hairpins(places[0][:, None], places[1]).max()
            step = self.space.routes.step[places[2]].min()
            fewest = self.space.hairpins[self.space.hairpins % step == 0][0]
            count += values.get("hairpins", fewest) > most
        return int(count)

    def banks(self, values: Mapping[str, Any]) -> Banks:
        """The candidate with these values; with no `hairpins`, one for each count it may have."""
        section, length, route = (each[0] for each in self.places(values))
        counts = np.array([values["hairpins"]]) if "hairpins" in values else self.space.hairpins
        counts = counts[counts % self.space.routes.step[route] == 0]
        counts = counts[counts <= self.space.stock[section]]
        same = np.zeros_like(counts)
        return self.space.banks(same + section, same + length, same + route, counts)
