"""A rating's zones and sub-banks."""

import numpy as np

from hxcore.evaluation.solved_case import SolvedCase
from hxcore.results.parts import SubBank, Zone
from hxcore.thermal.fluid import PHASES
from hxcore.thermal.segments import zone_name
from hxcore.thermal.service import COLD, HOT


def zones(solved: SolvedCase) -> tuple[Zone, ...]:
    """In the order in which the stream that changes phase meets them."""
    if not solved.reachable:
        return ()
    stations, service = solved.stations, solved.service
    series = int(solved.bank.series[0])
    # Each zone of each sub-bank has stations at both its ends.
    stretch = stations.sub_bank * 100 + stations.position // 2
    found = []
    for hot, cold in sorted(set(zip(*stations.phase, strict=True)), key=lambda p: (-p[0], p[1])):
        here = (stations.phase[HOT] == hot) & (stations.phase[COLD] == cold)
        changes = (
            np.ptp(stations.enthalpy[series, stretch == s]) for s in np.unique(stretch[here])
        )
        duty = service.streams[series].flow * sum(changes)
        conductance, area = stations.conductance[here].sum(), stations.area[here].sum()
        found.append(
            Zone(
                name=zone_name(service, hot, cold),
                hot_phase=PHASES[hot],
                cold_phase=PHASES[cold],
                duty=duty,
                u=conductance / area,
                mtd=duty / conductance,
                area=area,
            )
        )
    return tuple(found)


def sub_banks(solved: SolvedCase) -> tuple[SubBank, ...]:
    if not solved.reachable:
        return ()
    stations, series = solved.stations, int(solved.bank.series[0])
    found = []
    for place in range(solved.bank.sub_banks[0]):
        here = stations.sub_bank == place
        hot, cold = stations.temperature[:, here]
        found.append(
            SubBank(
                duty=solved.service.streams[series].flow * np.ptp(stations.enthalpy[series, here]),
                hot_inlet=hot.max(),
                hot_outlet=hot.min(),
                cold_inlet=cold.min(),
                cold_outlet=cold.max(),
            )
        )
    return tuple(found)
