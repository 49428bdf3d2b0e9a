"""Native charts. Each series carries its values, so that a viewer that does not calculate still draws it."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from openpyxl.chart import BarChart
from openpyxl.chart.data_source import AxDataSource, NumData, NumDataSource, NumRef, NumVal, StrData, StrRef, StrVal
from openpyxl.chart.marker import DataPoint
from openpyxl.chart.series import Series, SeriesLabel
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.chart.title import Title
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.text import CharacterProperties, Font, Paragraph, ParagraphProperties, RegularTextRun

from rcbridge.writers.workbook.sheet import GREY, INK, letters, named

COLOURS = ("D98E32", INK)  # the base, the other code
_RULE = "D9D9D9"


class Block(NamedTuple):
    """Consecutive rows of a sheet, named in its first column."""

    sheet: str
    first_row: int
    names: Sequence[str]

    def cells(self, column: int) -> str:
        letter, last = letters(column), self.first_row + len(self.names) - 1
        return f"{named(self.sheet)}!${letter}${self.first_row}:${letter}${last}"


def codes_chart(title: str, block: Block, column: int, series: dict[str, Sequence[float | None]]) -> Any:
    """The two codes side by side, from `column` and the next."""
    chart = _chart(title, "col")
    for place, (name, values) in enumerate(series.items()):
        chart.series.append(_series(block, column + place, name, values, COLOURS[place]))
    chart.legend.position, chart.legend.txPr = "r", _small_text()
    chart.y_axis.scaling.min = 0
    return chart


def causes_chart(title: str, block: Block, column: int, values: Sequence[float]) -> Any:
    """Each bar has the colour of the code that takes more steel for that cause."""
    chart, series = _chart(title, "bar"), _series(block, column, title, values, COLOURS[0])
    series.dPt = [
        DataPoint(idx=place, invertIfNegative=False, spPr=GraphicalProperties(solidFill=COLOURS[int(value < 0)]))
        for place, value in enumerate(values)
    ]
    chart.series.append(series)
    chart.legend, chart.gapWidth = None, 50
    chart.x_axis.scaling.orientation, chart.x_axis.tickLblPos, chart.x_axis.tickLblSkip = "maxMin", "low", 1
    chart.y_axis.crosses = "max"
    return chart


def _chart(title: str, direction: str) -> Any:
    chart = BarChart(barDir=direction, gapWidth=80, varyColors=False)
    font = _font(10, INK, bold=True)
    paragraph = Paragraph(pPr=ParagraphProperties(defRPr=font), r=[RegularTextRun(rPr=font, t=title)])
    chart.title = Title(tx=Text(rich=RichText(p=[paragraph])), overlay=False)
    chart.roundedCorners, chart.graphical_properties = False, GraphicalProperties(solidFill="FFFFFF", ln=_line())
    for axis in (chart.x_axis, chart.y_axis):
        axis.delete, axis.txPr, axis.spPr = False, _small_text(), GraphicalProperties(ln=_line())
    chart.y_axis.majorGridlines.spPr = GraphicalProperties(ln=_line())
    chart.y_axis.number_format = "#,##0"
    return chart


def _series(block: Block, column: int, name: str, values: Sequence[float | None], colour: str) -> Any:
    numbers = [NumVal(idx=place, v=f"{value:.10g}") for place, value in enumerate(values) if value is not None]
    names = [StrVal(idx=place, v=text) for place, text in enumerate(block.names)]
    return Series(
        tx=SeriesLabel(v=name),
        cat=AxDataSource(strRef=StrRef(f=block.cells(1), strCache=StrData(ptCount=len(names), pt=names))),
        val=NumDataSource(NumRef(block.cells(column), NumData(ptCount=len(values), pt=numbers))),
        spPr=GraphicalProperties(solidFill=colour),
        invertIfNegative=False,
    )


def _font(size: int, colour: str, bold: bool = False) -> Any:
    return CharacterProperties(sz=100 * size, b=bold, solidFill=colour, latin=Font(typeface="Calibri"))


def _small_text() -> Any:
    font = _font(9, GREY)
    return RichText(p=[Paragraph(pPr=ParagraphProperties(defRPr=font), endParaRPr=font)])


def _line() -> Any:
    return LineProperties(solidFill=_RULE, w=6350)
