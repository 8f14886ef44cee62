"""Box plots of a comparison."""

from pathlib import Path

from ...runtime.errors import StrPath, file_error
from ...runtime.writing import atomic_write, check_writable
from .comparison import Comparison
from .significance import MEASURES

FORMATS = "svg", "png", "pdf"


def plot_format(path: StrPath) -> str:
    """The format that a file's name asks for. It can be checked before the long job starts."""
    check_writable(path)
    if (form := Path(path).suffix.lower().lstrip(".")) not in FORMATS:
        raise file_error(path, f"a plot cannot be written in this format. End its name in .{', .'.join(FORMATS)}.")
    return form


def write_box_plots(path: StrPath, comparison: Comparison) -> None:
    """Precision, recall and F1 side by side, with a box over the splits for each recipe."""
    from matplotlib.figure import Figure

    figure = Figure((11, 1 + 0.5 * len(comparison.runs)), dpi=150, layout="constrained")
    for axes, (measure, title) in zip(figure.subplots(1, len(MEASURES), sharey=True), MEASURES.items(), strict=True):
        axes.boxplot(list(comparison.figures(measure).values()), orientation="horizontal", widths=0.6)
        axes.set_xlabel(f"{title} (%)")
        axes.grid(axis="x", alpha=0.3)
    axes.set_yticks(range(1, len(comparison.runs) + 1), list(comparison.runs), parse_math=False)
    axes.invert_yaxis()
    with atomic_write(path) as file:
        figure.savefig(file, format=plot_format(path))
