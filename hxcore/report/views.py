"""What a result's own methods do. Each imports its libraries on use."""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING

from hxcore.display import using

if TYPE_CHECKING:
    import pandas
    from matplotlib.figure import Figure

    from hxcore.results.rating import Design, Rating


class ReportViews:
    def report(self, result: Design | Rating, path: str | os.PathLike[str], units: str) -> None:
        from hxcore.report.files import write_reports

        write_reports(result, [Path(path)], units)

    def figure(self, result: Design | Rating, name: str, units: str) -> Figure:
        from hxcore.report.pictures import draw

        with using(units):
            return draw(result, name)

    def save(self, design: Design, path: str | os.PathLike[str]) -> None:
        from hxcore.report.saving import save

        save(design, Path(path))

    def frame(self, design: Design, units: str) -> pandas.DataFrame:
        import pandas

        from hxcore.report.sweep_table import design_columns

        with using(units):
            return pandas.DataFrame(design_columns(design))

    def html(self, result: Design | Rating) -> str:
        from hxcore.report.page import summary

        return summary(result)

    def one_line(self, result: Design | Rating) -> str:
        from hxcore.report.result_reader import ResultReader

        return ResultReader(result).one_line


VIEWS = ReportViews()
