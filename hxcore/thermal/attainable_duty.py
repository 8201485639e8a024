"""How much heat the streams could exchange with unlimited area. No geometry enters."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from hxcore.thermal.service import COLD, HOT, Service
from hxcore.units import Array, Integers, Mask

#: A duty within this fraction of the limit counts as needing infinite area.
CLOSEST = 1e-6


def _heat_moved(service: Service, series: int) -> tuple[Array, Array]:
    """What the series stream has given and the other could take, as the first nears the second's
    inlet temperature: by operating point, and by temperature."""
    hot, cold = service.streams
    grid = np.union1d(hot.fluid.temperatures, cold.fluid.temperatures)
    # A pure fluid's boiling point stands three times: the other's plateau, neither, and its own.
    plateaus = [s.fluid.bubble for s in service.streams if s.fluid.changes_phase]
    counts = np.where(np.isin(grid, plateaus), 3, 1)
    step = np.concatenate([[0, 1, 2] if count == 3 else [1] for count in counts.tolist()])
    grid = np.repeat(grid, counts)
    if series == HOT:
        grid, step = grid[::-1], 2 - step[::-1]

    def moved(side: int, is_far: Mask) -> Array:
        stream, other, sign = service.streams[side], service.streams[1 - side], 2 * side - 1
        near, far = (stream.fluid.enthalpy(grid, quality=q) for q in (1 - side, side))
        # Nothing changes phase against its own saturation temperature.
        last = stream.fluid.enthalpy(other.inlet, quality=1 - side)
        flow, inlet, last = (
            np.reshape(v, (-1, 1)) for v in (stream.flow, stream.inlet_enthalpy, last)
        )
        change = np.minimum(sign * (np.where(is_far, far, near) - inlet), sign * (last - inlet))
        return flow * np.maximum(change, 0)

    given, taken = np.broadcast_arrays(moved(series, step == 2), moved(1 - series, step == 0))
    return given, taken


def _relieved(service: Service, cold_too: bool) -> Service:
    """With the boiling points that are the most favourable of its pressure profile."""
    if not service.relief or service.fall is None:
        return service
    streams, (up, down) = list(service.streams), service.fall.relief
    for side, shift in (HOT, -up), (COLD, down * cold_too):
        if shift:
            fluid = streams[side].fluid
            moved = fluid.shifted(fluid.temperatures, fluid.phase(fluid.enthalpies), shift)
            curve = replace(fluid, temperatures=moved)
            vars(curve)["bubble"] = fluid.bubble - shift
            streams[side] = replace(streams[side], fluid=curve)
    return replace(service, streams=(streams[HOT], streams[COLD]))


class _Limits:
    """For each of many arrangements or points: where a sub-bank could end, from where it starts.

    Both are the heat that the series stream has moved so far.
    """

    def __init__(
        self, service: Service, point: Integers, series: Integers, count: Integers, cocurrent: Mask
    ) -> None:
        # Counter-current, an evaporator pinches where it enters, before its pressure has fallen.
        kinds = series + 2 * (cocurrent | (count > 1)) * (service.relief > 0)
        kinds, kind = np.unique(kinds, return_inverse=True)
        tables = [_heat_moved(_relieved(service, each > 1), each % 2) for each in kinds]
        width = max(each[0].shape[1] for each in tables)
        moved = np.array([np.take(each, np.arange(width), axis=-1, mode="clip") for each in tables])
        given, taken = moved[kind, 0, point], moved[kind, 1, point] / count[:, None]
        together = cocurrent[:, None]
        self._start, self._end = given - together * taken, given + ~together * taken
        # Counter-current, no later point may be passed either.
        later = np.minimum.accumulate(self._end[:, ::-1], axis=1)[:, ::-1]
        self._pinch = np.where(together, np.inf, later)
        # Each line is scaled to within a half of its number, so that one search serves them all.
        self._scale = 2.0 ** -(np.frexp(np.abs(self._start).max(axis=1))[1] + 1)
        self._keys = (np.arange(len(count))[:, None] + self._start * self._scale[:, None]).ravel()

    def __len__(self) -> int:
        return len(self._start)

    def end(self, line: Integers, start: Array) -> Array:
        width = self._start.shape[1]
        later = self._keys.searchsorted(line + start * self._scale[line], side="right")
        later = np.minimum(np.maximum(later, line * width + 1), line * width + width - 1)
        before = self._start.take(later - 1)
        step = self._start.take(later) - before
        share = np.where(step > 0, np.minimum(start - before, step) / (step + (step <= 0)), 1)
        end = self._end.take(later - 1)
        return np.minimum(end + share * (self._end.take(later) - end), self._pinch.take(later))  # type: ignore[no-any-return]


class AttainableDuty:
    """The limits of sub-banks, for the given rows of a service and their arrangements."""

    def __init__(
        self,
        service: Service,
        rows: Integers,
        series: Integers,
        sub_banks: Integers,
        cocurrent: Mask,
    ) -> None:
        self.sub_banks = sub_banks
        if service.varies:
            self._line = np.arange(len(rows))
            self._limits = _Limits(service.take(rows), self._line, series, sub_banks, cocurrent)
            return
        self._line = 4 * (sub_banks - 1) + 2 * series + cocurrent
        if len(service.memory.get("limits", ())) < 4 * sub_banks.max():
            line = np.arange(4 * sub_banks.max())
            service.memory["limits"] = _Limits(
                service, 0 * line, line // 2 % 2, line // 4 + 1, line % 2 == 1
            )
        self._limits = service.memory["limits"]

    def duties(self, effectiveness: Array) -> Array:
        """Each sub-bank's duty (first axis), when it does a fraction of the most that it could."""
        duties, start = np.zeros_like(effectiveness), np.zeros(len(self._line))
        for place in range(self.sub_banks.max()):
            most = np.maximum(self._limits.end(self._line, start) - start, 0)
            duties[place] = effectiveness[place] * most * (place < self.sub_banks)
            start = start + duties[place]
        return duties

    def take(self, places: Integers) -> "AttainableDuty":
        part = object.__new__(AttainableDuty)
        part.sub_banks, part._line, part._limits = (
            self.sub_banks[places],
            self._line[places],
            self._limits,
        )
        part.most = self.most[places]
        return part

    @cached_property
    def most(self) -> Array:
        """The duty of infinite area."""
        whole = np.ones((self.sub_banks.max(), len(self.sub_banks)))
        return self.duties(whole).sum(axis=0)  # type: ignore[no-any-return]
