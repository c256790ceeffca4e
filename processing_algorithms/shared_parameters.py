"""Sets of parameters that several algorithms have. `requests` reads them."""

from __future__ import annotations

from collections.abc import Iterator

from ..core.settings import MAX_PASSES, MAX_SECTORS, Method
from . import parameters as p
from .parameters import Parameter

_LENGTH_UNITS = ("As the file states", "Metres", "Feet")


def seismic(optional: bool = False) -> Parameter:
    return p.file(
        "SEISMIC",
        "Seismic cube (SEG-Y)",
        "A post-stack 3D cube or 2D line, of amplitudes or any attribute.",
        p.SEGY_FILES,
        optional,
    )


def seismic_crs(default: str) -> Parameter:
    return p.crs(
        "SEISMIC_CRS", "CRS of the seismic", f"The CRS of the coordinates in the trace headers. Empty: {default}.", True
    )


def domain() -> Parameter:
    return p.choice(
        "DOMAIN",
        "Vertical axis of the seismic",
        "SEG-Y does not say whether it is in time or in depth.",
        ("Two-way time (ms)", "Depth (m or ft)"),
    )


def segy_overrides() -> Iterator[Parameter]:
    found = "Empty: found from the headers, and logged."
    for name, label in (("X", "X"), ("Y", "Y"), ("INLINE", "inline"), ("CROSSLINE", "crossline")):
        yield p.number(
            f"{name}_BYTE",
            f"Trace header byte of {label}",
            f"The first byte of a 4-byte integer. {found}",
            whole=True,
            minValue=1,
            maxValue=237,
        )
    yield p.number(
        "FIRST_SAMPLE", "First sample of the seismic (ms, m or ft)", "Overrides the delay in the trace headers."
    )
    yield p.number(
        "SAMPLE_STEP", "Sample interval of the seismic (ms, m or ft)", "Overrides the interval in the headers."
    )
    yield p.choice(
        "SAMPLE_FORMAT",
        "Sample format of the seismic",
        "Overrides a wrong format code.",
        ("As the file states", "IBM float", "IEEE float"),
    )


def log_folder() -> Parameter:
    return p.folder(
        "LOGS",
        "Folder of LAS files",
        "Matched to wells by the WELL header or the file name. A well may have several files. Or give a table of logs.",
    )


def log_table() -> Parameter:
    return p.file(
        "LOG_TABLE", "Table of logs, instead of LAS files",
        "CSV, XLS or XLSX. Long: columns well, depth and the curves. Wide: well, X, Y and one column for each depth.",
        p.TABLE_FILES, True,
    )  # fmt: skip


def depth_unit() -> Parameter:
    return p.choice(
        "DEPTH_UNIT",
        "Depth unit of logs and tables",
        "Used only for a file that states none, or two that disagree.",
        _LENGTH_UNITS,
    )


def study() -> Iterator[Parameter]:
    """The basic inputs of a seismic-guided job."""
    yield p.features("WELLS", "Well heads", "One point for each well, in any CRS.", p.POINTS)
    yield p.field(
        "NAME_FIELD",
        "Well name field",
        "Names match the logs and tables despite case, spaces and separators.",
        "WELLS",
        default="name",
    )
    yield log_folder()
    yield p.text("CURVE", "Curve to predict", "A LAS mnemonic or a column's name, such as PHIE.")
    yield p.folder(
        "TIME_DEPTH",
        "Folder of time-depth tables",
        "One table for each well, named after it: depth and time. Needed for depth logs with a time cube.",
    )
    yield p.folder(
        "DEVIATION",
        "Folder of deviation surveys",
        "One table for each well, named after it: MD, inclination, azimuth; or X, Y, TVD, MD. Empty: vertical wells.",
    )
    yield seismic()
    yield domain()


def horizons() -> Parameter:
    return p.several(
        "HORIZONS",
        "Horizons that steer the layering",
        "Rasters in the cube's vertical unit, in any order and any CRS.",
        p.RASTERS,
        True,
    )


def limits(use: str) -> Iterator[Parameter]:
    yield p.raster("TOP", "Top horizon", f"The top of {use}, in the cube's vertical unit.", True)
    yield p.raster("BASE", "Base horizon", f"The base of {use}, in the cube's vertical unit.", True)


def positions() -> Parameter:
    return p.text(
        "POSITIONS", "Slice positions, separated by commas",
        "With no horizon: times or depths. With a top: offsets below it. With a top and a base: fractions from 0 to 1. "
        "Empty: on the top, or halfway to the base.",
        True,
    )  # fmt: skip


def cell_size(default: str = "the trace spacing") -> Parameter:
    return p.number("CELL_SIZE", "Cell size (map units)", f"Empty: {default}.")


def method() -> Parameter:
    return p.choice(
        "METHOD", "Method",
        "Automatic blends the seismic with distance, and uses it only as far as blind wells show that it helps. "
        "Equivalent models is the published method, with negative weights avoided or dropped. Wells only ignores "
        "the seismic.",
        [item.label for item in Method],
    )  # fmt: skip


def tuning() -> Iterator[Parameter]:
    chosen = "Empty: chosen by leaving out wells."
    yield p.number(
        "BLEND",
        "Share of distance in the weights (0 to 1)",
        f"Automatic method: 0 is seismic only, 1 is wells only. {chosen}",
        minValue=0,
        maxValue=1,
    )
    yield p.number("RANGE", "Range of the spatial covariance (map units)", f"R in exp(-distance / R). {chosen}")
    yield p.number(
        "RIDGE", "Damping of the residual correction", f"Automatic method: larger is more cautious. {chosen}"
    )
    yield p.number(
        "PASSES",
        "Passes of the residual correction",
        f"Automatic method: 0 turns it off. {chosen}",
        whole=True,
        minValue=0,
        maxValue=MAX_PASSES,
    )
    yield p.number(
        "RADIUS", "Search radius (map units)", "Wells farther than this from a point are not used. Empty: no limit."
    )
    yield p.number(
        "SECTORS",
        "Search sectors",
        "Sectors about each point, clockwise from north. Empty: all wells, up to 60; then 8 sectors of 3.",
        whole=True,
        minValue=1,
        maxValue=MAX_SECTORS,
    )
    yield p.number(
        "WELLS_PER_SECTOR",
        "Wells per sector",
        "The nearest wells used from each sector. Empty: 2, if sectors are given.",
        whole=True,
        minValue=1,
    )


def study_advanced() -> Iterator[Parameter]:
    yield method()
    yield log_table()
    yield p.several(
        "EXTRA_SEISMIC",
        "Further attribute cubes (SEG-Y)",
        "On the same traces and samples as the first.",
        p.FILES,
        True,
    )
    yield seismic_crs("that of the wells")
    yield p.number(
        "WINDOW",
        "Window length (ms, m or ft)",
        "How much seismic is compared about each point. Empty: chosen by leaving out wells.",
    )
    yield from tuning()
    yield p.number(
        "WELL_DISTANCE",
        "Farthest a well may be from a trace (map units)",
        "Raise it to project wells onto a 2D line. Empty: about two trace spacings.",
    )
    yield p.field(
        "ELEVATION_FIELD",
        "Datum elevation field",
        "The height of each log's depth reference above sea level, in the log's depth unit. Empty: from the deviation "
        "survey or the LAS header.",
        "WELLS",
        True,
    )
    yield p.number(
        "SEISMIC_DATUM", "Datum of a depth cube (m or ft)", "The height of the cube's zero depth above sea level.", 0
    )
    yield p.choice("SEISMIC_UNIT", "Unit of a depth cube", "Horizons are in this unit too.", _LENGTH_UNITS)
    yield depth_unit()
    yield from segy_overrides()


def vertical_range(output: str) -> Iterator[Parameter]:
    yield p.number(
        "SAMPLE_INTERVAL",
        "Output sample interval (ms, m or ft)",
        "It may be finer than the seismic: the logs carry the detail. Empty: that of the seismic.",
    )
    yield p.number("START", "Start (ms, m or ft)", f"The top of the {output}. Empty: the first sample of the seismic.")
    yield p.number("END", "End (ms, m or ft)", f"The base of the {output}. Empty: the last sample of the seismic.")


MEASURES = {
    "UNKNOWN_SHARE": ("Unknown share", "The weight, 0 to 1, of a geology that no well has sampled."),
    "MISFIT": ("Misfit", "The share of the local seismic that the wells do not explain."),
    "LAGRANGE": ("Lagrange multiplier", "Zero where the wells suffice to describe the point."),
}
ERROR_HELP = "A standard deviation in the property's unit, scaled on held-out wells. P10 to P90 is ±1.28 of it."
REPORT_HELP = "The settings, and a blind-well validation of them."
CHOSEN = ("WINDOW", "BLEND", "RANGE", "RIDGE", "PASSES")


def chosen_settings(names: tuple[str, ...] = CHOSEN) -> Iterator[object]:
    for name in names:
        yield p.number_result(f"CHOSEN_{name}", f"Chosen {name.lower()}")


def grid_parameters() -> Iterator[Parameter]:
    yield p.extent(
        "EXTENT",
        "Extent",
        "Met exactly if it is a whole number of cells; otherwise it grows east and south. Empty: that of the data.",
    )
    yield cell_size("about 300 cells along the longer side")


def random_seed() -> Parameter:
    return p.number("SEED", "Random seed", "The same seed gives the same result.", 0, whole=True, minValue=0)


def mask_parameter() -> Parameter:
    return p.features("MASK", "Mask", "Cells outside these polygons are NoData.", p.POLYGONS, True)
