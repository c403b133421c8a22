"""Condenses the rows: each case's strongest peers, a score for each measure, and two plots."""

from collections import defaultdict

from bench.cost.rows import Row, does_less
from bench.report import plot, write_table

_COLOURS = {"Qiskit": "#0072B2", "pytket": "#009E73", "Qualtran": "#D55E00", "qlasskit": "#CC79A7"}
_MARKERS = {"Qiskit": "o", "pytket": "s", "Qualtran": "^", "qlasskit": "D"}


def line(row: Row) -> str:
    title = f"{row['case']:22}{row['tool']:9}{row['method']:42}"
    if row["t"] is None:
        return f"{title}{row['note']}"
    rotations = f" + {row['rotations']} rotations" if row["rotations"] else ""
    return (
        f"{title}{row['t']} T{rotations}, Qubake {row['qubake_t']}, "
        f"ancillas {row['clean']}+{row['borrowed']}: {row['verdict']} ({row['check']})"
    )


def write(rows: list[Row]) -> None:
    exact = [row for row in rows if row["rotations"] == 0 and row["verdict"] != "peer wrong"]
    write_table("cost-best", _best(exact))
    write_table("cost-scores", _scores([row for row in exact if not does_less(row)]))
    _plot_all([row for row in exact if row["qubake_t"]])
    transpositions = [row for row in exact if row["case"].startswith("transposition ")]
    if transpositions:
        _plot_transpositions(transpositions)


def _scores(rows: list[Row]) -> list[Row]:
    """Counts, for each measure, the rows where Qubake's figure is lower, equal and higher."""
    table = []
    for measure in "t", "toffoli", "cnot", "depth", "qubits", "seconds":
        pairs = [(row[f"qubake_{measure}"], row[measure]) for row in rows]
        pairs = [pair for pair in pairs if None not in pair]
        table.append(
            {
                "measure": measure,
                "lower": sum(ours < theirs for ours, theirs in pairs),
                "equal": sum(ours == theirs for ours, theirs in pairs),
                "higher": sum(ours > theirs for ours, theirs in pairs),
            }
        )
    return table


def _best(rows: list[Row]) -> list[Row]:
    """Returns each case's cheapest peer that does the whole job, without and with measurement."""
    table: dict[str, Row] = {row["case"]: {"case": row["case"]} for row in rows}
    for measures, suffix in ("no", ""), ("yes", ", measured"):
        for name, entry in table.items():
            rivals = [
                row
                for row in rows
                if (row["case"], row["measures"]) == (name, measures) and not does_less(row)
            ]
            best = min(rivals, key=lambda row: (row["t"], row["qubits"]), default=None)
            if best:
                entry[f"peer{suffix}"] = f"{best['tool']} {best['method']}"
                entry[f"ancillas{suffix}"] = best["clean"] + best["borrowed"]
                entry[f"its T{suffix}"] = best["t"]
                entry[f"Qubake{suffix}"] = best["qubake_t"]
    return list(table.values())


def _plot_all(rows: list[Row]) -> None:
    families = list(dict.fromkeys(row["family"] for row in rows))
    with plot("cost", height=3.4) as axes:
        axes.axvline(1, color="black", linewidth=0.8)
        for lane, (tool, colour) in enumerate(_COLOURS.items()):
            for hollow in False, True:
                own = [r for r in rows if r["tool"] == tool and does_less(r) == hollow]
                axes.scatter(
                    [row["t"] / row["qubake_t"] for row in own],
                    [families.index(row["family"]) + (lane - 1.5) * 0.17 for row in own],
                    s=16,
                    marker=_MARKERS[tool],
                    edgecolors=colour,
                    facecolors="none" if hollow else colour,
                    label=None if hollow else tool,
                )
        axes.set_xscale("log")
        axes.xaxis.set_major_formatter("{x:g}")
        axes.set_yticks(range(len(families)), families)
        axes.invert_yaxis()
        axes.set_xlabel("peer's T gates / Qubake's at the same budget (hollow: the peer does less)")
        axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=len(_COLOURS))


def _plot_transpositions(rows: list[Row]) -> None:
    with plot("cost-transpositions", height=3.0, panels=2) as panels:
        for axes, measures in zip(panels, ("no", "yes"), strict=True):
            series: dict[str, dict[int, int]] = defaultdict(dict)
            for row in rows:
                if row["measures"] == measures and not row["borrowed"]:
                    n = int(row["case"].split()[-1])
                    for tool, count in (row["tool"], row["t"]), ("Qubake", row["qubake_t"]):
                        series[tool][n] = min(count, series[tool].get(n, count))
            for tool, points in series.items():
                style = {"color": _COLOURS.get(tool, "black"), "marker": _MARKERS.get(tool, ".")}
                axes.loglog(list(points), list(points.values()), label=tool, markersize=4, **style)
            axes.set_xscale("log", base=2)
            axes.xaxis.set_major_formatter("{x:g}")
            axes.yaxis.set_major_formatter("{x:g}")
            axes.set_title("with measurement" if measures == "yes" else "unitary")
            axes.set_xlabel("qubits")
            axes.legend()
        panels[0].set_ylabel("T gates for one transposition")
        panels[1].sharey(panels[0])
