"""Checks lists of sections and enhanced surfaces."""

import numpy as np

from hxcore.checking.correlations import check_correlation
from hxcore.checking.findings import CheckReport
from hxcore.checking.tables import tell_reading
from hxcore.contracts.section import SectionCatalog
from hxcore.contracts.surface import Surface
from hxcore.errors import listed
from hxcore.registry import Entry, Registry
from hxcore.report.sentences import section_table
from hxcore.resolve.surfaces import with_parameters

#: The bores and the outsides of 3/4 BWG 14, and of NPS 1 and NPS 2 in schedule 40, m.
_TRIAL_PIPES = np.array([[0.01483, 0.02664, 0.0525], [0.01905, 0.0334, 0.0603]])


def check_sections(entry: Entry[SectionCatalog], registry: Registry) -> CheckReport:
    rows, report = entry.record.sections, CheckReport("section catalog", entry.name)
    tell_reading(report, entry.record.reading, entry.record.warnings)
    report.tell("Holds", f"{len(rows):,} section{'s' * (len(rows) > 1)}")
    report.table = section_table(rows)
    return report


def check_surface(entry: Entry[Surface], registry: Registry) -> CheckReport:
    """Its shape, its outline and its correlations, with its default parameters."""
    record, report = entry.record, CheckReport("surface", entry.name)
    report.tell("Takes", listed(record.parameters))
    report.tell("Source", record.source)
    if unknown := [name for name in record.parameters if name not in record.defaults]:
        report.tell("Not tried", f"it has no default for {listed(unknown)}; rate a study with it")
        return report
    with report.guarded():
        surface = with_parameters(entry, {})
        surface.shape(*_TRIAL_PIPES)
        surface.outline(*_TRIAL_PIPES[:, 1])
        for each in surface.bound_correlations:
            found = check_correlation(Entry(each.record, entry.origin), registry, enhanced=True)
            report.tell("Tried", f"{each.record.predicts} {each.record.name!r}")
            report.facts += [fact for fact in found.facts if fact[0] == "Ratio"]
            report.findings += [each for each in found.findings if each not in report.findings]
    return report
