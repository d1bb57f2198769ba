"""Native charts in the workbook's style. Each has units on its axes and a text alternative."""

from collections.abc import Sequence
from typing import Any

from engine.wording import _
from engine_io.write.toolkit import styles
from engine_io.write.toolkit.page import Cells, Page

_ROW_PIXELS = 20
_COLOURS = (styles.NAVY, styles.ORANGE, "#5B8DB8", styles.GREY, "#000000", "#8C5A1E")
_DASHES = ("solid", "dash", "round_dot", "dash_dot", "long_dash", "square_dot")
_MARKERS = ("circle", "square", "triangle", "diamond", "x", "plus")
_SMALL = {"name": styles.FONT, "size": 9.5, "color": "#333333"}


class Chart:
    """`across` titles the axis of the categories or of x, `up` that of the values."""

    def __init__(
        self, page: Page, kind: str, title: str, across: str, up: str, number_format: str = "#,##0"
    ) -> None:
        self._page, self._kind, self._title, self.series = page, kind, page.language(title), 0
        self.has_legend = True
        options = {"type": "bar", "subtype": "stacked"} if kind == "stacked" else {"type": kind}
        self._lies_down = options["type"] == "bar"
        self.chart: Any = page.book.workbook.add_chart(options)
        description = _(
            "{title}: {values} by {categories}. The figures are in the cells that the chart "
            "refers to.",
            title=title,
            values=up,
            categories=across or _("item"),
        )
        self._description = page.language(description)
        self.across, self.up = _axis(page.language(across)), _axis(page.language(up))
        self.up |= {
            "num_format": number_format,
            "major_gridlines": {"visible": True, "line": {"color": "#E3E6EA"}},
            "line": {"none": True},
        }
        if self._lies_down:
            self.across["reverse"] = True
            self.up["label_position"] = "high"

    def _named(self, name: str | Cells) -> str | Cells:
        return self._page.language(name) if isinstance(name, str) else name

    def bars(
        self,
        name: str | Cells,
        categories: Cells,
        values: Cells,
        colour: str = styles.NAVY,
        **more: Any,
    ) -> None:
        self.series += 1
        self.chart.add_series(
            {
                "name": self._named(name),
                "categories": categories,
                "values": values,
                "fill": {"color": colour},
                "gap": 45,
                **more,
            }
        )

    def line(self, name: str | Cells, x: Cells, y: Cells, marked: bool = True) -> None:
        number, self.series = self.series % len(_COLOURS), self.series + 1
        colour = _COLOURS[number]
        marker = (
            {
                "type": _MARKERS[number],
                "size": 5,
                "fill": {"color": colour},
                "border": {"color": colour},
            }
            if marked
            else {"type": "none"}
        )
        chart = self.chart
        if self._kind == "column":
            chart = self._page.book.workbook.add_chart({"type": "line"})
            self.chart.combine(chart)
        chart.add_series(
            {
                "name": self._named(name),
                "categories": x,
                "values": y,
                "marker": marker,
                "smooth": False,
                "line": {
                    "color": colour,
                    "width": 1.75,
                    "dash_type": _DASHES[number] if chart is self.chart else "solid",
                },
            }
        )

    def insert(self, row: int, column: int, width: int, rows: int, left: int = 0) -> None:
        chart = self.chart
        chart.set_title(
            {
                "name": self._title,
                "name_font": {"name": styles.FONT, "size": 11, "bold": True, "color": styles.NAVY},
            }
        )
        # XlsxWriter calls a bar chart's horizontal axis x, although the values run along it.
        x, y = (self.up, self.across) if self._lies_down else (self.across, self.up)
        chart.set_x_axis(x)
        chart.set_y_axis(y)
        chart.set_legend(
            {"position": "bottom", "font": _SMALL}
            if self.has_legend and self.series > 1
            else {"none": True}
        )
        chart.set_chartarea({"border": {"color": styles.RULE}})
        chart.set_size({"width": width, "height": rows * _ROW_PIXELS - 6})
        self._page.sheet.insert_chart(
            row,
            column,
            chart,
            {
                "x_offset": left + 1,
                "y_offset": 3,
                "description": self._description,
                "object_position": 2,
            },
        )
        self._page.reach(row + rows - 1)


def _axis(title: str) -> dict[str, Any]:
    axis = {
        "num_font": _SMALL,
        "line": {"color": styles.GREY},
        "label_position": "low",
        "major_gridlines": {"visible": False},
    }
    return axis | ({"name": title, "name_font": _SMALL | {"bold": False}} if title else {})


def value_labels(number_format: str, **more: Any) -> dict[str, Any]:
    return {"value": True, "num_format": number_format, "font": _SMALL, **more}


def pixels(widths: Sequence[float]) -> int:
    return sum(int(width * 7 + 5) for width in widths)
