"""What a result must say besides its values."""

from dataclasses import dataclass, field

from hxcore.contracts.origin import Origin
from hxcore.wording import Wording


@dataclass(frozen=True)
class Notice:
    """A warning. The code is for programs, and the message for people."""

    code: str
    message: Wording = Wording()  # noqa: RUF009

    @property
    def template(self) -> str:
        """The message with its values still held, to quote in another notice."""
        return str(vars(self)["_template"])


@dataclass(frozen=True)
class Assumption:
    """A key that the study left out, and what stood in for it."""

    key: str
    value: Wording = Wording()  # noqa: RUF009


@dataclass(frozen=True)
class Source:
    """A correlation, fluid, catalog, table or material that a result rests on."""

    role: str
    name: str
    plugin: str
    version: str
    source: str
    range: str = ""

    @classmethod
    def of(cls, role: str, name: str, origin: Origin, source: str, valid: str = "") -> "Source":
        return cls(role, name, origin.plugin, origin.version, source, valid)


@dataclass
class Notes:
    warnings: list[Notice] = field(default_factory=list)
    assumptions: list[Assumption] = field(default_factory=list)
    sources: list[Source] = field(default_factory=list)

    def warn(self, code: str, message: str) -> None:
        self.warnings.append(Notice(code, message))

    def assume(self, key: str, value: str) -> None:
        self.assumptions.append(Assumption(key, value))
