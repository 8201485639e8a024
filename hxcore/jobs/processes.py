"""Local worker processes."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager

from hxcore.errors import InputError

#: The most processes that Python's pool can wait for on Windows.
_WINDOWS_LIMIT = 61


@contextmanager
def local_pool(workers: int) -> Iterator[ProcessPoolExecutor]:
    """Workers that end with their parent, however it ends."""
    if sys.platform == "win32":
        workers = min(workers, _WINDOWS_LIMIT)
    context = multiprocessing.get_context("spawn")
    before = set(multiprocessing.active_children())
    pool = ProcessPoolExecutor(workers, context, initializer=start_worker)
    try:
        yield pool
    except BaseException as error:
        for worker in set(multiprocessing.active_children()) - before:
            worker.terminate()
        if isinstance(error, BrokenProcessPool):
            raise InputError(
                "a worker process was killed, or could not start. Run again, with fewer --workers. "
                'In a script, put the call under `if __name__ == "__main__":`.'
            ) from None
        raise
    finally:
        pool.shutdown(cancel_futures=True)


def start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The parent answers for all.
    sys.stdout = sys.stderr  # A plugin's prints stay out of the results.
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    parent = multiprocessing.parent_process()
    if parent is not None:
        parent.join()
        os._exit(1)
