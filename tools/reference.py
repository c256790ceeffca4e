"""Writes docs/algorithms.md from the algorithms themselves."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby
from typing import Any

from ..plugin.headless import start
from ..processing_algorithms import ALGORITHMS
from ..processing_algorithms.framework.parameters import LARGEST, is_advanced, is_optional
from .package import ROOT

PATH = ROOT / "docs/algorithms.md"
_INTRODUCTION = """# Algorithm reference

`make reference` writes this page from the code. Run an algorithm as `processing.run("seiskrig:ID", {...})`. A `?` marks
what is optional, and an optional output is made only if it is asked for. A choice is given by its number. A number's
limits are in brackets, and [Size limits](formats.md#size-limits) has those that hold for all.
"""
_KINDS = {"source": "layer", "multilayer": "list", "string": "text", "boolean": "flag", "enum": "choice", "crs": "CRS"}


def _limits(number: Any) -> str:
    low, high = number.minimum(), number.maximum()
    if high > LARGEST:
        return f" ({low:,.12g} or more)" * (low >= -LARGEST)
    return f" ({low:,.12g} to {high:,.12g})" if low >= -LARGEST else f" (up to {high:,.12g})"


def _row(parameter: Any) -> str:
    text, default = parameter.help(), parameter.defaultValue()
    if parameter.type() == "enum":
        text += " " + "; ".join(f"{i}: {option}" for i, option in enumerate(parameter.options())) + "."
    kind = "output" if parameter.isDestination() else _KINDS.get(parameter.type(), parameter.type())
    if kind == "file" and parameter.behavior() == parameter.Behavior.Folder:
        kind = "folder"
    kind += "" if default is None else f", {default:g}" if isinstance(default, float) else f", {default}"
    kind += _limits(parameter) if parameter.type() == "number" else ""
    return f"| `{parameter.name()}`{'?' * is_optional(parameter)} | {kind} | **{parameter.description()}**. {text} |"


def _section(algorithm: Any, seen: dict[str, str]) -> Iterator[str]:
    """Advanced parameters that an earlier algorithm has word for word are only named."""
    yield f"### {algorithm.displayName()}\n\n`{algorithm.id()}`\n"
    yield from (f"{paragraph}\n" for paragraph in algorithm.HELP)
    parameters = sorted(algorithm.parameterDefinitions(), key=is_advanced)
    shared: dict[str, list[str]] = {}
    for advanced, group in groupby(parameters, is_advanced):
        rows = []
        for parameter in group:
            first = seen.setdefault(_row(parameter), algorithm.displayName())
            if advanced and first != algorithm.displayName():
                shared.setdefault(first, []).append(f"`{parameter.name()}`")
            else:
                rows.append(_row(parameter))
        if rows:
            yield "\n".join(
                [f"| {'Advanced' if advanced else 'Name'} | Type, default | Meaning |", "|---|---|---|", *rows, ""]
            )
    yield from (f"Advanced, as in {_link(title)}: {', '.join(names)}.\n" for title, names in shared.items())
    if values := [one for one in algorithm.outputDefinitions() if not algorithm.parameterDefinition(one.name())]:
        yield "Also returns " + "; ".join(f"`{one.name()}`: {one.description()}" for one in values) + ".\n"


def _link(title: str) -> str:
    return f"[{title}](#{title.lower().replace(',', '').replace(' ', '-')})"


def reference() -> str:
    provider, seen = start()[1], dict[str, str]()
    contents, sections = ["| Group | Algorithms |", "|---|---|"], []
    for group, members in groupby((provider.algorithm(kind.ID) for kind in ALGORITHMS), lambda one: one.group()):
        algorithms = list(members)
        contents.append(f"| {group} | {', '.join(_link(one.displayName()) for one in algorithms)} |")
        sections += [f"## {group}\n", *(part for one in algorithms for part in _section(one, seen))]
    return "\n".join([_INTRODUCTION, *contents, "", *sections])


if __name__ == "__main__":
    PATH.write_text(reference(), "utf-8")
