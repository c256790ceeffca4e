"""Sets of parameters that algorithms in several groups have. `requests` reads them."""

from __future__ import annotations

from collections.abc import Iterator

from . import parameters as p
from .parameters import Parameter

LENGTH_UNITS = ("As the file states", "Metres", "Feet")


def study_file() -> Iterator[Parameter]:
    yield p.file(
        "STUDY", "Study", "From Create study. It supplies every input that is left empty, or at its default.",
        "Studies (*.json)", True,
    )  # fmt: skip
    names = "Names with commas, such as BASE or DOMAIN. These stay empty, or at their default."
    yield from p.advanced([p.text("STUDY_EXCEPT", "Inputs not to take from the study", names, True)])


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
        "Matched to wells by the WELL header or the file name. A well may have several files, also in folders below. "
        "Or give a table of logs.",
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
        LENGTH_UNITS,
    )


def limits(use: str, optional: bool = True) -> Iterator[Parameter]:
    yield p.raster("TOP", "Top horizon", f"The top of {use}, in the cube's vertical unit.", optional)
    yield p.raster("BASE", "Base horizon", f"The base of {use}, in the cube's vertical unit.", optional)


def scale() -> Parameter:
    return p.added(
        p.choice(
            "SCALE", "Scale",
            "Logarithmic suits values that span decades, such as permeability. The result is then the median, and its "
            "error is in decades.",
            ("Linear", "Logarithmic"),
        )
    )  # fmt: skip


LIMITS = {
    "LOW": ("Low case", "The truth is below it one time in ten. In the property's unit."),
    "HIGH": ("High case", "The truth is above it one time in ten. In the property's unit."),
}


def positions() -> Parameter:
    return p.text(
        "POSITIONS", "Slice positions, separated by commas",
        "With no horizon: times or depths. With a top: offsets below it. With a top and a base: fractions from 0 to 1. "
        "Empty: on the top, or halfway to the base.",
        True,
    )  # fmt: skip


def cell_size(default: str = "the trace spacing") -> Parameter:
    return p.number("CELL_SIZE", "Cell size (map units)", f"Empty: {default}.")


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
