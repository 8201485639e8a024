"""Shows long work on standard error."""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

#: Seconds of work before a terminal shows a bar, and before a log gets its first line.
_BAR_AFTER, _LOG_EVERY = 0.8, 10.0


@contextmanager
def progress_bar(what: str, *, quiet: bool = False) -> Iterator[Callable[[int, int], None]]:
    """Gives a function of (done, total). Work that lasts shows a bar, or in a log a line."""
    if quiet:
        yield lambda done, total: None
        return
    latest = [0, 0]
    ended = threading.Event()

    def note(done: int, total: int) -> None:
        latest[:] = done, total

    watcher = threading.Thread(target=_watch, args=(what, latest, ended), daemon=True)
    watcher.start()
    try:
        yield note
    finally:
        ended.set()
        watcher.join()


def _watch(what: str, latest: list[int], ended: threading.Event) -> None:
    """On its own thread, so that it shows during one long step too."""
    while not latest[1]:
        if ended.wait(0.1):
            return
    if not (sys.stderr and sys.stderr.isatty()):
        pause = _LOG_EVERY
        while not ended.wait(pause):
            with suppress(OSError):
                print(f"{latest[0]:,} of {latest[1]:,} {what} done.", file=sys.stderr, flush=True)
            pause *= 2
        return
    if ended.wait(_BAR_AFTER):
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    console = Console(stderr=True)
    with Progress(*columns, console=console, transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(what, completed=latest[0], total=latest[1])
        while not ended.wait(0.1):
            bar.update(task, completed=latest[0], total=latest[1])
