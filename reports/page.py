"""An HTML page that needs no other file. All text is escaped here, so a well named <script> stays a name."""

from __future__ import annotations

import base64
import io
import math
from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING

from .. import __version__

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_STYLE = """
body { font: 15px/1.5 system-ui, sans-serif; color: #1c2833; max-width: 1000px; margin: 2em auto; padding: 0 1em }
h1 { font-size: 1.6em } h2 { font-size: 1.2em; margin-top: 1.8em; border-bottom: 1px solid #d5dbdb }
table { border-collapse: collapse; margin: 0.8em 0 } th { border-bottom: 2px solid #aab7b8 }
th, td { padding: 0.2em 1.2em 0.2em 0; text-align: left; vertical-align: top } td { border-bottom: 1px solid #e5e8e8 }
.number { text-align: right; font-variant-numeric: tabular-nums } img { max-width: 100% }
pre { background: #f4f6f6; padding: 1em; overflow-x: auto; font-size: 12px } footer { color: #707b7c; margin-top: 3em }
.good, .caution, .bad { padding: 0.7em 1em; border-left: 5px solid; margin: 1em 0 }
.good { background: #e9f7ef; border-color: #1e8449 } .caution { background: #fef9e7; border-color: #d4ac0d }
.bad { background: #fdedec; border-color: #c0392b }
"""


def format_number(value: float) -> str:
    if not math.isfinite(value):
        return "n/a"
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.3g}"


def percent(share: float) -> str:
    return f"{share:.0%}" if math.isfinite(share) else "n/a"


class Page:
    def __init__(self, title: str) -> None:
        self._title, self._parts = escape(title), list[str]()

    def include(self, other: Page) -> None:
        self._parts += other._parts

    def heading(self, text: str) -> None:
        self._parts.append(f"<h2>{escape(text)}</h2>")

    def text(self, text: str) -> None:
        self._parts.append(f"<p>{escape(text)}</p>")

    def preformatted(self, text: str) -> None:
        self._parts.append(f"<pre>{escape(text)}</pre>")

    def notice(self, tone: str, headline: str, text: str) -> None:
        """`tone` is good, caution or bad."""
        self._parts.append(f'<div class="{tone}"><strong>{escape(headline)}.</strong> {escape(text)}</div>')

    def table(self, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        """With a header, the columns after the first are aligned as numbers."""

        def line(tag: str, cells: Sequence[object]) -> str:
            texts = (escape(format_number(cell) if isinstance(cell, float) else str(cell)) for cell in cells)
            kinds = ["", *[' class="number"' if header else ""] * len(cells)]
            return "<tr>" + "".join(f"<{tag}{kind}>{text}</{tag}>" for kind, text in zip(kinds, texts)) + "</tr>"

        self._parts.append(
            "\n".join(["<table>", line("th", header) if header else "", *(line("td", row) for row in rows), "</table>"])
        )

    def figure(self, figure: Figure, description: str) -> None:
        image = io.BytesIO()
        figure.savefig(image, format="png", dpi=100, metadata={"Software": None}, pil_kwargs={"compress_level": 3})
        data = base64.b64encode(image.getvalue()).decode()
        self._parts.append(f'<p><img alt="{escape(description)}" src="data:image/png;base64,{data}"></p>')

    def write(self, path: Path) -> None:
        head = f'<head><meta charset="utf-8"><title>{self._title}</title><style>{_STYLE}</style></head>'
        body = "\n".join(
            [f"<body><h1>{self._title}</h1>", *self._parts, f"<footer>SeisKrig {__version__}</footer></body></html>\n"]
        )
        path.write_text(f'<!DOCTYPE html>\n<html lang="en">{head}\n{body}', "utf-8")
