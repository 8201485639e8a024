"""The correlations that `[method]` names."""

from hxcore import defaults
from hxcore.contracts.checked_correlation import CheckedCorrelation
from hxcore.contracts.correlation import RETURNS, Prediction
from hxcore.contracts.flow import Channel
from hxcore.errors import InputError, located
from hxcore.registry import Registry, named, pick, plain
from hxcore.resolve.notes import Notes
from hxcore.resolve.parameters import with_values
from hxcore.study.fields import choices
from hxcore.study.settings import ByChannel, Method

CHANNELS: tuple[Channel, ...] = ("tube", "annulus")


class ChosenMethods:
    """Gives the correlations for a prediction in a channel, in order of preference."""

    def __init__(
        self, method: Method, registry: Registry, notes: Notes, power_law: bool = False
    ) -> None:
        self._defaults = defaults.CORRELATIONS | (
            defaults.POWER_LAW_CORRELATIONS if power_law else {}
        )
        self._method, self._registry, self._notes = method, registry, notes
        self._chosen: dict[tuple[Prediction, Channel], list[CheckedCorrelation]] = {}
        # A wrong name is refused even where this service would never call it.
        for prediction in (each for each in RETURNS if each != "fouling"):
            for channel in CHANNELS if getattr(method, prediction) else ():
                self(prediction, channel)

    def __call__(self, prediction: Prediction, channel: Channel) -> list[CheckedCorrelation]:
        if (prediction, channel) not in self._chosen:
            with located(f"method.{prediction}"):
                self._chosen[prediction, channel] = self._choose(prediction, channel)
        return self._chosen[prediction, channel]

    def _choose(self, prediction: Prediction, channel: Channel) -> list[CheckedCorrelation]:
        given = getattr(self._method, prediction)
        names = choices(getattr(given, channel) if isinstance(given, ByChannel) else given)
        if prediction in ("fittings", "mixture") and [plain(name) for name in names] == ["none"]:
            return []
        what = f"{prediction.replace('_', ' ')} correlation"
        of_kind = [e for e in self._registry.correlations if e.record.predicts == prediction]
        suited = [entry for entry in of_kind if channel in entry.record.channels]
        entries = []
        for name in names:
            if named(suited, name) or not named(of_kind, name):
                entries.append(pick(suited, name, what))
            elif isinstance(given, ByChannel):
                raise InputError(f"{name!r} does not cover the {channel}. Choose another for it.")
        if not entries:
            entries = [pick(suited, self._defaults[prediction], what)]
            if names:
                self._notes.warn(
                    "default-correlation",
                    f"method.{prediction}: {names[0]!r} does not cover the {channel}, which keeps "
                    f"the default, {self._defaults[prediction]!r}.",
                )
        return [with_values(entry, {}) for entry in entries]
