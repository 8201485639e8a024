"""The profile along the length of an exchanger."""

import numpy as np
import pandas

from hxcore.evaluation.solved_case import SolvedCase
from hxcore.thermal.ratings import solve
from hxcore.thermal.segments import LEAST_DIFFERENCE, growth_factor, log_ratio, zone_name
from hxcore.thermal.service import COLD, HOT, STREAMS

_POINTS_IN_A_ZONE = 33


def profile(solved: SolvedCase) -> pandas.DataFrame:
    """Positions follow the series stream from its inlet, over the installed length.

    It is empty where no area could do the duty.
    """
    service, bank = solved.service, solved.bank
    solution = solve(service, bank, solved.factors, _POINTS_IN_A_ZONE)
    found, gradients = solution.stations, solution.gradients
    if found is None or gradients is None:
        return pandas.DataFrame(columns=["position_m", "sub_bank", "hot_K", "cold_K"])
    series = int(bank.series[0])
    backwards = series == COLD and not bank.cocurrent[0]
    order = np.lexsort([-found.position if backwards else found.position, found.sub_bank])
    stations, gradients = found.take(order), gradients.take(order)

    stream = service.streams[series]
    duty = stream.flow * np.abs(stations.enthalpy[series] - stream.inlet_enthalpy)
    difference = np.maximum(
        stations.temperature[HOT] - stations.temperature[COLD], LEAST_DIFFERENCE
    )
    log_mean = difference[:-1] * growth_factor(log_ratio(difference[1:], difference[:-1]))
    resistance = (stations.films.resistance[1:] + stations.films.resistance[:-1]) / 2
    steps = np.abs(np.diff(duty)) * resistance / log_mean * (np.diff(stations.sub_bank) == 0)
    area = np.append(0, np.cumsum(steps))
    position = np.empty_like(area)
    for sub_bank in range(bank.sub_banks[0]):
        own = area[stations.sub_bank == sub_bank]
        position[stations.sub_bank == sub_bank] = sub_bank + (own - own[0]) / (np.ptp(own) or 1)

    columns = {
        "position_m": position * bank.path_length[series, 0] / bank.sub_banks[0],
        "sub_bank": stations.sub_bank + 1,
        "duty_W": duty,
    }
    walls = stations.films.walls(stations.temperature)
    for side, name in enumerate(STREAMS):
        columns |= {
            f"{name}_K": stations.temperature[side],
            f"{name}_wall_K": walls[side],
            f"{name}_quality": service.streams[side].fluid.quality(stations.enthalpy[side]),
            f"{name}_film_coefficient_W_m2K": stations.films.film[side],
            f"{name}_pressure_gradient_Pa_m": gradients.value[side],
        }
    table = pandas.DataFrame(columns | {"u_W_m2K": 1 / stations.films.resistance})
    table["zone"] = [zone_name(service, *phases) for phases in stations.phase.T]
    return table
