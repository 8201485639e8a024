"""The exchanger and the fluids that runs were measured on."""

import os
from pathlib import Path

import numpy as np

from hxcore import defaults
from hxcore.contracts.correlation import Prediction
from hxcore.contracts.flow import Channel
from hxcore.errors import located
from hxcore.reading.toml import read_toml
from hxcore.registry import Registry
from hxcore.resolve.notes import Source
from hxcore.resolve.problem import Resolver
from hxcore.study.study import Study, placed
from hxcore.thermal.service import COLD, HOT, STREAMS

#: A study must have inlets. These stand in where a rig's has none, and are never rated.
_ANY_INLET = "300 K"


def load_rig_study(path: str | os.PathLike[str]) -> Study:
    """Read a study whose streams need no more than their fluids: the runs give the rest."""
    with located(path):
        keys = read_toml(Path(path))
        for side in STREAMS:
            if isinstance(keys.get(side), dict) and "inlet_quality" not in keys[side]:
                keys[side].setdefault("inlet", _ANY_INLET)
        return placed(Study.read(keys), Path(path))


class Rig:
    """One exchanger, with the study's fluids and methods."""

    def __init__(self, study: Study, registry: Registry) -> None:
        self.study = study
        with located(study._path):
            self.resolver = Resolver(study, registry, "rate")
            space, first = self.resolver.space, np.zeros(1, dtype=np.int64)
        self.notes = self.resolver.notes
        self.bank = space.banks(first, first, first, space.hairpins[:1])
        self.area = float(self.bank.area[0])
        self.inside = HOT if self.bank.hot_inside[0] else COLD

    def note_film(self, side: int, prediction: Prediction = "film") -> None:
        """Record that the answer rests on the study's film for this stream."""
        if getattr(self.study, STREAMS[side]).film_coefficient is not None:
            return
        surface, first = self.bank.sections.surface, np.zeros(1, dtype=np.int64)
        ((_, own),) = surface.own_correlations(prediction, self.channel(side), first)
        if not own and getattr(self.study.method, prediction) is None:
            self.notes.assume(f"method.{prediction}", defaults.CORRELATIONS[prediction])
        for used in own or self.resolver.methods(prediction, self.channel(side)):
            role, record = f"{STREAMS[side]} {prediction}", used.record
            self.notes.sources.append(Source.of(role, record.name, used.origin, record.source))

    def channel(self, side: int) -> Channel:
        return "tube" if side == self.inside else "annulus"
