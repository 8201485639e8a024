"""What a check has to say."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

from hxcore.contracts.plugin_function import with_shortcuts
from hxcore.errors import InputError
from hxcore.report.text import columns, printable, wrapped

#: The kinds of finding, which a company's tests may `allow` one by one.
CODES = (
    "arrays", "clash", "contract", "implausible", "jump", "monotonic", "range", "ratio", "table",
    "study",
)  # fmt: skip
#: A terminal shows no more rows of a table than this.
_MOST_ROWS = 40


@dataclass(frozen=True)
class Finding:
    """A fault would give wrong answers or none. Anything else is a warning: it may be meant."""

    code: str
    message: str
    is_fault: bool


@dataclass
class CheckReport:
    """One record or file: labelled facts, its table as it was understood, and the findings."""

    kind: str
    name: str
    facts: list[tuple[str, str]] = field(default_factory=list)
    table: list[Sequence[str]] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)

    @property
    def title(self) -> str:
        return f"{self.kind} {self.name!r}"

    def tell(self, label: str, text: str) -> None:
        """A fact of one or more lines; nothing if it is empty."""
        self.facts += [(label, line) for line in text.splitlines()]

    def warn(self, code: str, message: str) -> None:
        self._add(Finding(code, message, is_fault=False))

    def fault(self, code: str, message: str) -> None:
        self._add(Finding(code, message, is_fault=True))

    def _add(self, finding: Finding) -> None:
        assert finding.code in CODES
        if finding not in self.findings:
            self.findings.append(finding)

    @contextmanager
    def guarded(self) -> Iterator[None]:
        """Record a broken contract as a fault, and go on to the next record."""
        try:
            with with_shortcuts("unchecked"):
                yield
        except InputError as error:
            self.fault("contract", str(error))

    def text(self) -> str:
        faults = any(finding.is_fault for finding in self.findings)
        verdict = "FAULT" if faults else "see the warnings" if self.findings else "ok"
        lines, last = [f"{printable(self.title)}: {verdict}"], ""
        for label, text in self.facts:
            lines += wrapped(f"  {label} " if label != last else "", text, 13)
            last = label
        if self.table:
            lines += ["", *columns(self.table[: _MOST_ROWS + 1], indent="  ")]
        if (more := len(self.table) - 1 - _MOST_ROWS) > 0:
            lines.append(f"  and {more:,} more; --json gives them all")
        return "\n".join(lines)
