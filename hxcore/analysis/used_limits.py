"""How much of each limit one candidate uses."""

import numpy as np

from hxcore.analysis.hardware_warnings import too_hot
from hxcore.contracts.material import Material
from hxcore.evaluation.solved_case import SolvedCase
from hxcore.results.limits import KINDS
from hxcore.results.parts import Limit
from hxcore.thermal.limits import checks, rated_performance
from hxcore.units import quantity


def limits_of(solved: SolvedCase) -> tuple[Limit, ...]:
    case, found = solved.case, []
    for check in checks(case.service, case.limits, solved.bank, rated_performance(solved.ratings)):
        unit = KINDS[check.kind][0]
        if check.kind == "overdesign" and solved.problem.job == "simulate":
            continue
        if check.kind == "choking" and check.met[0]:
            continue
        if check.kind == "wall" and (beyond := too_hot(solved)):
            found.append(_temperature_limit(solved, *beyond[0]))
            continue
        stated = any(s.design_pressure is not None for s in (case.study.hot, case.study.cold))
        found.append(
            Limit(
                key=check.key,
                kind=check.kind,
                case=case.name,
                value=quantity(float(check.value[0]), unit),
                limit=quantity(float(np.ravel(check.limit)[0]), unit),
                unit=unit,
                used=check.utilisation[0] if check.utilisation[0] < 1e20 else None,
                met=bool(check.met[0]),
                assumed=not stated if check.kind == "wall" else check.key in case.limits.assumed,
            )
        )
    return tuple(found)


def _temperature_limit(solved: SolvedCase, material: Material, temperature: float) -> Limit:
    hottest = material._hottest or quantity(temperature, "K")
    return Limit(
        key="exchanger.material",
        kind="wall_temperature",
        case=solved.case.name,
        value=quantity(temperature, "K"),
        limit=hottest,
        unit="K",
        used=temperature / hottest.magnitude,
        met=False,
        assumed=False,
    )
