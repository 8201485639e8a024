"""How a rating's margins move with the other correlations that are in range."""

from collections.abc import Iterator, Sequence

from hxcore.analysis.ranges import Use
from hxcore.errors import InputError, PluginError
from hxcore.evaluation.solved_case import SolvedCase
from hxcore.resolve.parameters import with_values
from hxcore.results.parts import SecondOpinion
from hxcore.thermal.ratings import rate
from hxcore.thermal.service import STREAMS


def second_opinions(solved: SolvedCase, used: Sequence[Use]) -> Iterator[SecondOpinion]:
    """The margins with each other correlation that is in range, for one stream at a time."""
    service = solved.service
    roles = dict.fromkeys(
        (use.side, use.correlation.record.predicts, use.passage.channel)
        for use in used
        if use.correlation in service.methods(use.correlation.record.predicts, use.passage.channel)
    )
    for side, prediction, channel in roles if solved.reachable else ():
        own = [each.record for each in service.methods(prediction, channel)]
        for entry in solved.problem.registry.correlations:
            record = entry.record
            if record.predicts != prediction or channel not in record.channels or record in own:
                continue
            try:
                other = service.using(with_values(entry, {}), [channel])
                ratings = rate(other, solved.bank)
            except PluginError:
                raise
            except InputError:  # It needs a value that this fluid does not give.
                continue
            transfer = ratings.transfer
            in_range = {"W/(m^2*K)": transfer.film_in_range, "Pa/m": transfer.friction_in_range}
            unit = other.methods(prediction, channel)[0].unit
            if (
                ratings.usable[0]
                and transfer.settled[0]
                and in_range.get(unit, ratings.fittings_in_range)[side, 0]
            ):
                yield SecondOpinion(
                    name=record.name,
                    predicts=prediction,
                    stream=STREAMS[side],
                    overdesign=ratings.overdesign[0],
                    pressure_drop=ratings.pressure_drop[side, 0],
                )
