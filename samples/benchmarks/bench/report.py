"""Writes tables and plots, in one style for every part."""

import csv
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from bench.jvm import TARGET

RESULTS = TARGET / "results"


def write_table(name: str, rows: Sequence[Mapping[str, object]]) -> None:
    """Writes NAME.csv, and the same as Markdown in NAME.md. A missing value is left blank."""
    columns = list(dict.fromkeys(column for row in rows for column in row))
    lines = [columns, *([_cell(row.get(column)) for column in columns] for row in rows)]
    RESULTS.mkdir(parents=True, exist_ok=True)
    with (RESULTS / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(lines)
    lines.insert(1, ["---"] * len(columns))
    markdown = "".join(f"| {' | '.join(line)} |\n" for line in lines)
    (RESULTS / f"{name}.md").write_text(markdown, encoding="utf-8")


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.0f}" if abs(value) >= 1000 else f"{value:.3g}"
    return "" if value is None else str(value)


@contextmanager
def plot(name: str, width: float = 7.0, height: float = 4.0, panels: int = 1) -> Iterator[Any]:
    """Yields Matplotlib axes, or an array of them side by side, then writes NAME.svg and .png."""
    import matplotlib
    from matplotlib.figure import Figure

    # Text stays text and identifiers are fixed, so that the files are small and repeatable.
    style = {
        "svg.fonttype": "none",
        "svg.hashsalt": "qubake",
        "font.size": 9,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "legend.frameon": False,
    }
    with matplotlib.rc_context(style):
        figure = Figure(figsize=(width, height), layout="constrained")
        yield figure.subplots(1, panels)
        RESULTS.mkdir(parents=True, exist_ok=True)
        figure.savefig(RESULTS / f"{name}.svg", metadata={"Date": None})
        figure.savefig(RESULTS / f"{name}.png", dpi=130)
