"""What the rules share."""

from collections.abc import Callable, Iterator
from typing import Any, Literal

import numpy as np

from hxcore import Candidates, Rule

CUSTOMARY = "Customary practice"
Effect = Literal["exclude", "prefer", "warn"]


def for_each_stream(
    name: str,
    breaks: Callable[[Candidates, Any], Any],
    message: Callable[[Candidates, Any], str],
    source: str,
    effect: Effect = "warn",
) -> Rule:
    """A rule on each stream. `breaks` and `message` take the candidates and one stream's values."""

    def broken(candidates: Candidates) -> Iterator[tuple[Any, Any]]:
        for stream in candidates.hot, candidates.cold:
            yield stream, np.broadcast_to(breaks(candidates, stream), candidates.legs.shape)

    return Rule(
        name=name,
        holds=lambda c: ~np.any([where for _, where in broken(c)], axis=0),
        message=lambda c: [message(c, stream) for stream, where in broken(c) if where[0]],
        effect=effect,
        source=source,
    )


def advice(
    name: str,
    breaks: Callable[[Candidates], Any],
    message: Callable[[Candidates], str | list[str]],
    source: str,
    effect: Effect = "warn",
) -> Rule:
    """A rule on the whole exchanger."""
    return Rule(
        name=name,
        holds=lambda c: ~np.broadcast_to(breaks(c), c.legs.shape),
        message=message,
        effect=effect,
        source=source,
    )


def share_of_area(stream: Any, where: Any) -> Any:
    """For each candidate, the share of its area at the points `where`."""
    return (stream.local.area_share * where).sum(axis=1)


def in_annulus(candidates: Candidates, read: Callable[[Any], Any]) -> Any:
    """A value of whichever stream is in the annulus."""
    return np.where(candidates.hot.in_tube, read(candidates.cold), read(candidates.hot))


def in_tube(candidates: Candidates, read: Callable[[Any], Any]) -> Any:
    return np.where(candidates.hot.in_tube, read(candidates.hot), read(candidates.cold))
