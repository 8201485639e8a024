"""What befalls long runs: a storage, a worker or the memory gives out."""

import sqlite3
import sys
from dataclasses import replace

import pytest
from builders import codes, fixed, study
from services import free_port, require_module

import hxcore
from hxcore import cli
from hxcore.errors import InputError
from hxcore.jobs import sweep_rows
from hxcore.jobs.portable_study import PortableStudy
from hxcore.study.writing import to_toml

FATAL = """
import os
import hxcore

@hxcore.hookimpl
def hxcore_fluid_providers():
    yield hxcore.FluidProvider(name="acme", fluids=["fatal"], heat_curve=lambda *_: os._exit(9))
"""


def stored(storage, **search):
    return study(search={"sampler": "random", "trials": 4, "storage": storage} | search)


def test_a_storage_that_fails_while_a_result_is_written(tmp_path):
    url = f"sqlite:///{tmp_path}/runs.db"
    hxcore.design(stored(url))
    with sqlite3.connect(tmp_path / "runs.db") as runs:
        runs.execute("CREATE TRIGGER t BEFORE INSERT ON trial_values BEGIN SELECT * FROM gone; END")
    with pytest.raises(InputError, match=r"(?s)cannot be used: no such table.*are kept"):
        hxcore.design(stored(url, trials=8))


@pytest.mark.parametrize("password", ["ab{cd}ef", "ab{cd", "ab}cd%zz"])
def test_no_part_of_a_password_is_shown(password):
    url = f"postgresql+psycopg://user:{password}@127.0.0.1:{free_port()}/runs"
    with pytest.raises(InputError, match=r"search\.storage") as raised:
        hxcore.design(stored(url))
    assert "cd" not in str(raised.value)


def test_a_run_that_another_seed_began_says_so(tmp_path):
    url = f"sqlite:///{tmp_path}/runs.db"
    told = ["shared-run" in codes(hxcore.design(stored(url, seed=seed))) for seed in (1, 1, 2)]
    assert told == [False, False, True]


def test_a_worker_with_another_library_is_refused():
    sent = PortableStudy.pack(study(), [])
    (own,) = (each for each in sent.installed if each.startswith("CoolProp "))
    sent = replace(sent, installed=sent.installed - {own} | {"CoolProp 6.0"})
    with pytest.raises(InputError, match=f"It has {own}, and this machine has CoolProp 6.0"):
        sweep_rows.run_row("design", sent, study())


def fatal_sweep(folder, **options):
    (folder / "fatal.py").write_text(FATAL)
    (folder / "rows.csv").write_text("hot.fluid,hot.flow [kg/s]\n,0.2\nfatal,0.3\n,0.4\n")
    plugins = [folder / "fatal.py"]
    return hxcore.sweep(fixed(), folder / "rows.csv", plugins, job="simulate", **options).rows


def test_a_row_that_ends_its_process_spoils_no_other(tmp_path):
    rows = fatal_sweep(tmp_path, workers=2)
    assert [row["status"] for row in rows] == ["simulated", "error", "simulated"]
    assert "ends the process" in rows[1]["message"]


def cluster(workers):
    require_module("distributed", "dask")
    import distributed

    return distributed.LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"allowed_failures": 0},
    )


def test_the_same_on_a_cluster(tmp_path):
    with cluster(1) as running:
        rows = fatal_sweep(tmp_path, scheduler=running.scheduler_address)
    assert [row["status"] for row in rows] == ["simulated", "error", "simulated"]


def test_a_cluster_with_no_worker_says_so(tmp_path, monkeypatch):
    monkeypatch.setattr(sweep_rows, "PATIENCE", 1)
    with cluster(0) as running, pytest.raises(InputError, match="no live worker"):
        fatal_sweep(tmp_path, scheduler=running.scheduler_address)


@pytest.mark.parametrize(
    ("error", "told"),
    [(MemoryError(), "not enough memory"), (KeyError("x://me:secret@host"), "me:***@host")],
)
def test_no_failure_has_the_status_of_an_unmet_study(tmp_path, monkeypatch, capsys, error, told):
    def fail(*_, **__):
        raise error

    (tmp_path / "a.toml").write_text(to_toml(study()), encoding="utf-8")
    monkeypatch.setattr("hxcore.resolve.problem.resolve_space", fail)
    monkeypatch.setattr(sys, "argv", ["hxcore", "design", str(tmp_path / "a.toml")])
    monkeypatch.setattr(cli, "_set_up_process", lambda: None)
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    with pytest.raises(SystemExit) as ended:
        cli.main()
    assert ended.value.code == 2
    assert told in capsys.readouterr().err
