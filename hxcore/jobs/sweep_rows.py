"""Runs the rows of a sweep: here, in local processes, or on a Dask cluster."""

import threading
from collections.abc import Callable, Generator, Iterator, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from queue import Empty, SimpleQueue
from typing import Any

from hxcore.errors import InputError, listed, unforeseen
from hxcore.jobs.portable_study import PortableStudy
from hxcore.jobs.processes import local_pool
from hxcore.jobs.rate import rate, simulate
from hxcore.registry import Registry
from hxcore.study.study import Study

Outcome = dict[str, Any]
#: Each job, and the status of a row that it finds to meet the study.
DONE = {"design": "designed", "rate": "rated", "simulate": "simulated"}

#: Seconds that a cluster may be without a worker.
PATIENCE = 30
_FATAL = (
    "this row ends the process that runs it, as a crash in a plugin's library or a lack of memory "
    "does. Run its study alone to see more."
)
#: Property libraries keep state between calls, and a Dask worker may run several threads.
_ONE_AT_A_TIME = threading.Lock()


def outcomes(
    job: str,
    portable: PortableStudy,
    studies: Mapping[int, Study],
    workers: int,
    scheduler: str | None,
) -> Generator[tuple[int, Outcome], None, None]:
    """Each row's number and outcome, as it finishes."""
    if studies and scheduler is not None:
        yield from _on_cluster(job, portable, studies, scheduler)
    elif studies and workers > 1:
        yield from _in_processes(job, portable, studies, min(workers, len(studies)))
    else:
        for number, study in studies.items():
            yield number, run_row(job, portable, study)


def run_row(job: str, portable: PortableStudy, study: Study) -> Outcome:
    with _ONE_AT_A_TIME, portable.opened() as registry:
        return outcome(job, study, registry)


def outcome(job: str, study: Study, registry: Registry) -> Outcome:
    """`job` is one of `DONE`, or the choice of a design, such as "recommended"."""
    try:
        if job not in ("rate", "simulate"):
            return _designed(study, registry, job)
        rating = (rate if job == "rate" else simulate)(study, registry)
    except InputError as fault:
        return bad_row(str(fault))
    except Exception as error:
        return bad_row(unforeseen(error))
    if rating.feasible:
        return {"status": DONE[job], "message": "", "result": rating.to_dict()}
    return {"status": "infeasible", "message": str(rating.diagnosis), "result": rating.to_dict()}


def bad_row(fault: str) -> Outcome:
    return {"status": "error", "message": fault}


def _designed(study: Study, registry: Registry, job: str) -> Outcome:
    from hxcore.jobs.choosing import chosen
    from hxcore.jobs.design import design  # Only this job needs Optuna.

    found = design(study, registry)
    found = found if job == "design" else chosen(found, job)
    if found.best is None:
        return {"status": "infeasible", "message": str(found.diagnosis), "result": found.to_dict()}
    left_out = ["runners_up"]  # They would make a long table's results several times as large.
    if job != "recommended":  # It would take a second search for each row.
        found = replace(found, _recommendation=lambda: None)
        left_out.append("recommended")
    result = {key: value for key, value in found.to_dict().items() if key not in left_out}
    return {"status": DONE["design"], "message": "", "result": result}


def _in_processes(
    job: str, portable: PortableStudy, studies: Mapping[int, Study], workers: int
) -> Iterator[tuple[int, Outcome]]:
    """Each worker has a pool of its own, so that a row that ends its process spoils no other."""
    waiting, suspects = list(studies)[::-1], set()
    running: dict[Future[Outcome], tuple[int, ProcessPoolExecutor]] = {}
    with ExitStack() as stack:
        idle = [stack.enter_context(local_pool(1)) for _ in range(workers)]
        for started in [pool.submit(int) for pool in idle]:
            started.result()
        while waiting or running:
            while waiting and idle:
                number, pool = waiting.pop(), idle.pop()
                running[pool.submit(run_row, job, portable, studies[number])] = number, pool
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                number, pool = running.pop(future)
                if not isinstance(future.exception(), BrokenProcessPool):
                    idle.append(pool)
                    yield number, future.result()
                    continue
                idle.append(stack.enter_context(local_pool(1)))
                if number in suspects:
                    yield number, bad_row(_FATAL)
                else:  # Something else may have killed it.
                    suspects.add(number)
                    waiting.append(number)


def _on_cluster(
    job: str, portable: PortableStudy, studies: Mapping[int, Study], address: str
) -> Iterator[tuple[int, Outcome]]:
    try:
        import distributed
    except ImportError:
        raise InputError("--scheduler needs Dask. Install hxcore's `dask` extra.") from None
    try:
        client = distributed.Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError):
        raise InputError(
            f"--scheduler: no Dask scheduler answers at {address}. Start one, or check the address."
        ) from None
    with client:
        try:
            # A task, not scattered data, so that it outlives the worker that holds it.
            submit = partial(
                client.submit, run_row, job, client.submit(_unchanged, portable, pure=False)
            )
            suspects = []
            for number, future in _finishing(client, submit, studies):
                if isinstance(future.exception(), distributed.KilledWorker):
                    suspects.append(number)
                else:
                    yield number, future.result()
            for number in suspects:  # Alone, since a worker's death is blamed on all its rows.
                ((_, future),) = _finishing(client, submit, {number: studies[number]})
                is_fatal = isinstance(future.exception(), distributed.KilledWorker)
                yield number, bad_row(_FATAL) if is_fatal else future.result()
        except InputError:
            raise
        except Exception as error:
            raise InputError(
                f"--scheduler: the cluster failed ({type(error).__name__}: {error}). It needs "
                "workers, and the same hxcore on its scheduler and on each of them."
            ) from None


def _finishing(
    client: Any, submit: Callable[..., Any], studies: Mapping[int, Study]
) -> Iterator[tuple[int, Any]]:
    """Each row's number and future as it ends, for as long as the cluster has a worker."""
    ended: SimpleQueue[Any] = SimpleQueue()
    places = {submit(study, pure=False): number for number, study in studies.items()}
    for future in places:
        future.add_done_callback(ended.put)
    idle = 0.0
    while places:
        try:
            future = ended.get(timeout=1)
        except Empty:
            idle = 0 if client.nthreads() else idle + 1
            if idle > PATIENCE:
                rows = listed(sorted(places.values())[:5]) + " and more" * (len(places) > 5)
                raise InputError(
                    f"--scheduler: the cluster has had no live worker for {PATIENCE} s. Rows left: "
                    f"{rows}. Start a worker and run again; with --report, finished rows are kept."
                ) from None
        else:
            yield places.pop(future), future


def _unchanged(portable: PortableStudy) -> PortableStudy:
    return portable
