"""hxcore in other people's folders, programs and operating systems."""

import os
import pickle
import subprocess
import sys
from dataclasses import replace

import pint
import pytest
from builders import KERN_PIPES, fixed, study
from sweeps import write_sweep

import hxcore
from hxcore.jobs import processes
from hxcore.jobs.portable_study import PortableStudy
from hxcore.study.writing import to_toml


@pytest.mark.parametrize("name", ["80%design", "What if?", "50%25", "{draft} #2", "Kühler"])
@pytest.mark.parametrize("absolute", [False, True])
def test_a_storage_may_be_in_a_folder_of_any_name(tmp_path, name, absolute):
    folder = tmp_path / name
    folder.mkdir()
    storage = f"sqlite:///{folder / 'runs.db' if absolute else 'runs.db'}"
    given = study(exchanger=KERN_PIPES, search={"storage": storage})
    (folder / "a.toml").write_text(to_toml(given), encoding="utf-8")
    hxcore.design(hxcore.load_study(folder / "a.toml"))
    assert list(tmp_path.rglob("*.db")) == [folder / "runs.db"]
    assert list(tmp_path.iterdir()) == [folder]


def test_too_many_cases_are_refused():
    cases = [{"name": f"hour {hour}"} for hour in range(8760)]
    with pytest.raises(hxcore.InputError, match="case: there are 8,760 cases, and the limit is 50"):
        study(case=cases)
    assert len(study(case=cases[:50]).case) == 50


def test_the_host_may_make_pint_wrap_numbers_in_arrays(tmp_path, monkeypatch):
    def results():
        steam = {"fluid": "steam", "pressure": "3 bar", "inlet": None, "outlet": None}
        steam |= {"inlet_quality": 1, "outlet_quality": 0, "flow": hxcore.Quantity(0.05, "kg/s")}
        design = hxcore.design(study({"fluid": "toluene"}, {"fluid": "MEG 30 wt%"}, uncertainty={}))
        for suffix in ("json", "xlsx", "html"):
            design.report(tmp_path / f"a.{suffix}")
        simulated = hxcore.simulate(fixed({"outlet": None}, {"outlet": None, "flow": "1 kg/s"}))
        rated = hxcore.rate(fixed(steam))
        return repr([design.best.to_dict(), rated.to_dict(), simulated.to_dict()])

    expected = results()
    monkeypatch.setattr(pint.get_application_registry().get(), "force_ndarray_like", True)
    assert results() == expected


def test_a_parcel_from_windows_opens_here(tmp_path):
    write_sweep(tmp_path)
    given = hxcore.load_study(tmp_path / "a.toml")
    expected = hxcore.design(given, [tmp_path / "own.py"]).best.area
    portable = PortableStudy.pack(given, [tmp_path / "own.py"])
    portable = replace(portable, study=given._with_origin(folder="C:/Work"))
    files = {f"C:/Work/{name.rpartition('/')[2]}": data for name, data in portable.files.items()}
    sent = pickle.dumps(replace(portable, plugins=("C:/Work/own.py",), files=files))
    assert b"PosixPath" not in sent
    arrived = pickle.loads(sent)
    with arrived.opened():
        assert hxcore.design(arrived.study, arrived.plugins).best.area == expected


def test_windows_gets_no_more_workers_than_it_allows(monkeypatch):
    with processes.local_pool(100) as pool:
        assert pool._max_workers == 100
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", "win32")  # The pool then refuses more than 61.
        with processes.local_pool(100) as pool:
            assert pool._max_workers == 61


FLUID_VALUES = """
import os, sys
import numpy as np
from hxcore.registry import Registry
from hxcore.resolve.fluids import find_fluid
before = dict(os.environ)
for name in "water", "R32", "propane 60 mol% butane 40 mol%", "R410A":
    fluid = find_fluid(name, Registry())
    print(fluid.saturation(8e5), fluid.properties(np.array([380.0]), 8e5)["viscosity"].item())
assert os.environ == before
from CoolProp import CoolProp
print(CoolProp.PropsSI("pcrit", "Benzene"), file=sys.stderr)
"""


def test_coolprop_starts_lean_only_for_the_command_and_gives_the_same_values():
    standalone, as_library = (
        subprocess.run(
            [sys.executable, "-c", FLUID_VALUES],
            env=os.environ | {"HXCORE_STANDALONE": flag},
            capture_output=True,
            text=True,
            check=True,
        )
        for flag in "10"
    )
    assert standalone.stdout == as_library.stdout
    # The critical point comes from the saturation curve, which an unused fluid then lacks.
    assert standalone.stderr != as_library.stderr
