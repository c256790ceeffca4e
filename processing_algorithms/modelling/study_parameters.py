"""The parameters of a study, and of the method. `study_requests` reads them."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from ...core.limits import MAX_WELL_COUNT
from ...core.prediction.settings import MAX_PASSES, MAX_SECTORS, Layering, Method, Tying
from ..framework import parameters as p
from ..framework.parameter_sets import (
    LENGTH_UNITS,
    cell_size,
    depth_unit,
    domain,
    log_folder,
    log_table,
    scale,
    segy_overrides,
    seismic,
    seismic_crs,
)
from ..framework.parameters import Parameter


def study(curve: Parameter | None = None, advanced: Collection[str] = ()) -> Iterator[Parameter]:
    """The inputs that most seismic-guided jobs need. `curve` stands in for the usual CURVE."""
    for one in _study(curve):
        yield from p.advanced([one]) if one.name() in advanced else [one]


def _study(curve: Parameter | None) -> Iterator[Parameter]:
    yield p.features("WELLS", "Well heads", "One point for each well, in any CRS.", p.POINTS)
    yield p.field(
        "NAME_FIELD",
        "Well name field",
        "Names match the logs and tables despite case, spaces and separators.",
        "WELLS",
        default="name",
    )
    yield log_folder()
    yield curve or p.text(
        "CURVE",
        "Curve to predict",
        "A LAS mnemonic or a column's name. Of several, with commas, each well gives the first that it has.",
    )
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
        maxValue=MAX_WELL_COUNT,
    )


def study_advanced() -> Iterator[Parameter]:
    yield scale()
    yield method()
    ties = p.choice(
        "TIES", "Well ties",
        "Automatic: the automatic method shifts and gently stretches a well where the seismic clearly asks for it, and "
        "the other methods do not. Adjusted moves every well that ties better than chance. The result then equals the "
        "log at its moved position. Each move is logged, and your tables are never changed.",
        [item.label for item in Tying],
    )  # fmt: skip
    layering = p.choice(
        "LAYERING", "Layering",
        "Automatic: the automatic method follows the seismic's reflections as far as that helps, and the other methods "
        "do not. From the horizons alone, layers are in proportion between them, and flat if there are none. Horizons "
        "are always honoured.",
        [item.label for item in Layering],
    )  # fmt: skip
    yield from map(p.added, (ties, layering))
    yield p.number(
        "WINDOW",
        "Window length (ms, m or ft)",
        "How much seismic is compared about each point. Empty: chosen by leaving out wells.",
    )
    yield from tuning()
    yield from study_details()


def cutoffs() -> Parameter:
    return p.text(
        "CUTOFFS", "Cut-offs, separated by commas",
        "They turn a continuous curve into the classes 0, 1 and so on. A value at a cut-off is in the class above. "
        "Empty: the curve holds class codes.",
        True,
    )  # fmt: skip


def slice_options() -> Iterator[Parameter]:
    yield p.flag(
        "AVERAGE", "Average from top to base instead", "One band: the mean of the interval, and the error of that mean."
    )
    yield horizons()
    yield cell_size()
    yield p.number(
        "SAMPLE_INTERVAL",
        "Slice thickness (ms, m or ft)",
        "The logs are averaged over it. Empty: the seismic's sample interval.",
    )


def scheduler() -> Parameter:
    return p.text(
        "SCHEDULER",
        "Dask scheduler address",
        "As tcp://host:8786. Its workers must see the same files. Empty: run on this machine.",
        True,
    )


def study_details() -> Iterator[Parameter]:
    """The inputs of a study that are seldom needed."""
    yield log_table()
    for name, label in (("TIME_DEPTH", "Time-depth tables"), ("DEVIATION", "Deviation surveys")):
        yield p.file(
            f"{name}_TABLE", f"{label} of many wells, in one file",
            'Wells are told by a column of names or API numbers, by lines such as "Well: A-1", or by their sheets.',
            p.TABLE_FILES, True,
        )  # fmt: skip
    yield p.several(
        "EXTRA_SEISMIC",
        "Further attribute cubes (SEG-Y)",
        "On the same traces and samples as the first.",
        p.FILES,
        True,
    )
    yield seismic_crs("that of the wells")
    yield p.text(
        "SONIC", "Sonic curve", "For the ties: a slowness or a velocity. Empty: DT, DTC, DTCO, AC and the like.", True
    )
    yield p.text("DENSITY", "Density curve", "For the ties. Empty: RHOB, RHOZ, DEN and the like.", True)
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
        "SEISMIC_DATUM",
        "Seismic datum (m or ft)",
        "The height above sea level of a depth cube's zero, and of the datum of tables that are from SRD. It is in the "
        "unit of a depth cube.",
        0,
    )
    yield p.choice("SEISMIC_UNIT", "Unit of a depth cube", "Horizons are in this unit too.", LENGTH_UNITS)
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
CLASS_REPORT_HELP = "At blind wells: the skill against wells only, the classes that are confused, and the reliability."


CHOSEN = ("WINDOW", "BLEND", "RANGE", "RIDGE", "PASSES")


def chosen_settings(names: tuple[str, ...] = CHOSEN) -> Iterator[object]:
    for name in names:
        yield p.number_result(f"CHOSEN_{name}", f"Chosen {name.lower()}")
