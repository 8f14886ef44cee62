"""The report's plots, each an SVG picture in a `data:` address. The browser draws their text, so any script works."""

import base64
import io
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ..db.rounds import Round
from .rendering import COLOURS, colour_number

WIDTH = 9.6
"""Inches."""
MEASURE_COLOURS = "#b9bce3", "#7a7fc7", "#3b3f99"

_STYLE = {
    "svg.fonttype": "none",
    "svg.hashsalt": "naamkosh",
    "text.parse_math": False,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": "#b5b8c0",
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.titlelocation": "left",
    "axes.titlesize": 11,
    "grid.color": "#ecebe6",
    "legend.frameon": False,
}


def rounds_plot(rounds: Sequence[Round]) -> str:
    """For each type: the names and the patterns so far, and each round's precision where there is an estimate."""
    has_precision = any(row.precision is not None for row in rounds)
    titles = ["Names so far", "Accepted patterns so far", *["Estimated precision (%)"] * has_precision]
    with _figure(3.0) as figure:
        panels = figure.subplots(1, len(titles), sharex=True)
        for kind in sorted({row.type for row in rounds}):
            rows = [row for row in rounds if row.type == kind]
            lines = [
                [(row.round, sum(past.names for past in rows[:end])) for end, row in enumerate(rows, 1)],
                [(row.round, sum(past.patterns for past in rows[:end])) for end, row in enumerate(rows, 1)],
                [(row.round, round(100 * row.precision)) for row in rows if row.precision is not None],
            ]
            for panel, points in zip(panels, lines, strict=False):
                xs, ys = [x for x, _ in points], [y for _, y in points]
                colour = COLOURS[colour_number(kind)]
                panel.plot(xs, ys, "o-", color=colour, label=kind, markersize=4, clip_on=False, in_layout=False)
        for panel, title in zip(panels, titles, strict=True):
            panel.set(title=title, xlabel="round", ylim=(0, 100 if "%" in title else None))
            for axis in panel.xaxis, panel.yaxis:
                axis.set_major_locator(MaxNLocator(5, integer=True, min_n_ticks=1))
        _legend(figure, panels[0])
        return _address(figure)


def percent_bars(rows: Mapping[str, Sequence[float]], measures: Sequence[str]) -> str:
    """A group of bars for each row, one for each measure, from 0 to 100."""
    with _figure(1.3 + 0.4 * len(rows)) as figure:
        panel, height = figure.subplots(), 0.8 / len(measures)
        for number, (measure, colour) in enumerate(zip(measures, MEASURE_COLOURS, strict=False)):
            places = [row - 0.4 + (number + 0.5) * height for row in range(len(rows))]
            panel.barh(places, [figures[number] for figures in rows.values()], height, color=colour, label=measure)
        panel.set_yticks(range(len(rows)), list(rows))
        panel.set(xlim=(0, 100), xlabel="%")
        panel.invert_yaxis()
        panel.grid(axis="y", visible=False)
        _legend(figure, panel)
        return _address(figure)


@contextmanager
def _figure(height: float) -> Iterator[Figure]:
    with rc_context(_STYLE), warnings.catch_warnings():  # type: ignore[arg-type]
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        yield Figure((WIDTH, height), layout="constrained")


def _legend(figure: Figure, panel: Axes) -> None:
    figure.legend(*panel.get_legend_handles_labels(), loc="outside right upper")


def _address(figure: Figure) -> str:
    picture = io.BytesIO()
    figure.savefig(picture, format="svg", metadata={"Date": None})
    return "data:image/svg+xml;base64," + base64.b64encode(picture.getvalue()).decode()
