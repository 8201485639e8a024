"""What to say of cross-sections that cannot be put together."""

import numpy as np

from hxcore.display import show
from hxcore.errors import InputError, listed
from hxcore.hardware.cross_sections import TUBE_PITCH, CrossSections
from hxcore.resolve.notes import Notes
from hxcore.resolve.pipe_choices import PipeChoices
from hxcore.units import Integers, Mask


def check_fit(
    sections: CrossSections, pipe_choices: PipeChoices, offer: Integers, notes: Notes
) -> Mask:
    """The sections that fit. If none does it is an error; if a listed one does not, a warning."""
    fits = sections.fits
    if not fits.any():
        best = int(np.argmax(sections.clearance))
        raise _misfit(sections, best, pipe_choices, int(offer[best]))
    lost = (
        np.setdiff1d(np.arange(len(pipe_choices.rows)), offer[fits])
        if pipe_choices.rows
        else offer[:0]
    )
    if lost.size:
        names = [repr(pipe_choices.rows[place].name) for place in lost[:10]]
        names += [f"{lost.size - 10} more"] * (lost.size > 10)
        notes.warn(
            "table",
            f"Left out of the search: {listed(names)}. The tubes, at a pitch of {TUBE_PITCH} "
            "diameters and with their fins or surface, do not go into the shell. Check those rows.",
        )
    return fits


def _misfit(
    sections: CrossSections, best: int, pipe_choices: PipeChoices, offer: int
) -> InputError:
    inner, outer = (
        pipe_choices.inner_pipes[pipe_choices.inner[offer]],
        pipe_choices.outer_pipes[pipe_choices.outer[offer]],
    )
    surface, tubes = sections.surface, int(sections.tubes[best])
    fins = pipe_choices.fin_sets[pipe_choices.fins[offer]]
    listing = f"exchanger.section: {pipe_choices.rows[offer].name!r}" if pipe_choices.rows else ""
    if sections.clearance[best] > 1e-9:
        if fins and fins == surface.choices[surface.choice[best]]:
            return InputError(
                f"{listing or 'exchanger.fins'}: {'the fins’' if listing else 'their'} roots cover "
                f"over half of {inner.name}. Give fewer or thinner fins."
            )
        return InputError(
            f"exchanger.surface: it cannot be made on {inner.name}{' with its fins' * bool(fins)}. "
            "Change its sizes, or the pipe."
        )
    bore = sections.outer_bore[best]
    what = f"{f'{tubes} tubes of ' if tubes > 1 else ''}{inner.name}"
    what += f" with its {'fins' if fins else 'surface'}" * bool(surface.height[best])
    return InputError(
        f"{listing or 'exchanger.outer_pipe'}: {what} will not fit: that needs more than "
        f"{show(bore - 2 * sections.clearance[best], 'diameter')}, and the bore of {outer.name} is "
        f"{show(bore, 'diameter')}. Choose a larger outer pipe, or less inside it."
    )
