"""A report's charts and maps in matplotlib."""

from __future__ import annotations

import textwrap
from typing import Any

from matplotlib import pyplot

from ._errors import InputError
from ._taking import array_of


def _draw_chart(ax: Any, chart: dict[str, Any]) -> None:
    for curve in chart["curves"]:
        x, y, upper = (array_of(curve[part]) for part in ("x", "y", "upper"))
        style = {"color": curve["colour"], "label": curve["label"] or None}
        if curve["mark"] == "bars":
            ax.barh(range(len(x)), upper - x, 0.6, left=x, **style)
        elif curve["mark"] == "band":
            ax.fill_between(x, y, upper, alpha=0.2, linewidth=0, **style)
        else:
            ax.plot(x, y, {"line": "-", "dashed": "--", "points": "o"}[curve["mark"]], markersize=4, **style)
    if chart["categories"]:
        ax.set_yticks(range(len(chart["categories"])), [_as_text(name) for name in chart["categories"]])
        ax.set_ylim(len(chart["categories"]) + 0.3, -0.5)  # with a row for the legend
        ax.axvline(0, color="#888888", linewidth=0.6)
    else:
        if chart["from_zero"]:
            ax.axhline(0, color="#888888", linewidth=0.6)
        ax.set_ylim(chart["y_min"], chart["y_max"])
        ax.yaxis.set_major_formatter("{x:,.10g}")
    ax.locator_params(axis="x", nbins=5, steps=[1, 2, 5, 10])
    ax.xaxis.set_major_formatter("{x:.10g}" if "year" in chart["x_label"].lower() else "{x:,.10g}")
    ax.set(xlabel=_as_text(chart["x_label"]), ylabel=_as_text(chart["y_label"]))
    ax.set_title(_as_text(textwrap.fill(chart["title"], 52)), loc="left", fontsize="medium")
    ax.spines[["top", "right"]].set_visible(False)
    handles, labels = ax.get_legend_handles_labels()
    if labels:
        place = {"loc": "lower center", "ncol": 3} if chart["categories"] else {}
        ax.legend(handles, [_as_text(label) for label in labels], fontsize="small", frameon=False, **place)


def _draw_map(ax: Any, values: Any) -> None:
    values = values.dropna("x", how="all").dropna("y", how="all") if values.notnull().any() else values
    mesh = ax.pcolormesh(values.x / 1000, values.y / 1000, values, rasterized=True)
    ax.figure.colorbar(mesh, ax=ax, label=_as_text(values.attrs["units"]), shrink=0.8)
    ax.set(aspect="equal", xlabel="km east", ylabel="km north", facecolor="#e8e4da")
    title = textwrap.fill(f"{values.attrs['long_name']} ({values.name})", 52)
    ax.set_title(_as_text(title), loc="left", fontsize="medium")


def _as_text(words: str) -> str:
    """Between two dollars, matplotlib would read mathematics."""
    return words.replace("$", r"\$")


def figure_of(panels: list[Any], ax: Any) -> Any:
    if ax is not None and len(panels) > 1:
        raise InputError("one ax holds one chart or map")
    columns = min(2, len(panels))
    rows = -(-len(panels) // columns)
    figure = ax.figure if ax else pyplot.figure(figsize=(5.5 * columns, 3.8 * rows), layout="constrained")
    for number, panel in enumerate(panels):
        own = ax or figure.add_subplot(rows, columns, number + 1)
        (_draw_chart if isinstance(panel, dict) else _draw_map)(own, panel)
    # A notebook would show it twice: as a new figure, and as the cell's value.
    if ax is None and "inline" in pyplot.get_backend():
        pyplot.close(figure)
    return figure
