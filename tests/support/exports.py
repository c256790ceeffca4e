"""One well, N-7, loaded from files that a test writes."""

import numpy as np

from seiskrig.formats.crs import epsg
from seiskrig.formats.logs.load import WellFiles, load_wells
from seiskrig.formats.logs.placing import Vertical, WellHead

from .files import las_text

FOOT, RIG, HEAD = 0.3048, 412.0, np.array([500_000.0, 6_000_000.0])
MD = np.arange(1500.0, 1601, 5)
KB = f"EKB.M {RIG} :"


def las(well="N-7", depths=MD, index="DEPT.M", extra=KB, curve="PHIE.V/V", values=None):
    return las_text(well, depths, {curve: MD / 10_000 if values is None else values}, index, extra)


def load(folder, log, files, names=("N-7",), curve="PHIE", vertical=None, **more):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, "utf-8")
    logs, table, clocks, paths = (
        p if p.exists() else None for p in map(folder.joinpath, ("logs", "logs.csv", "td", "dev"))
    )
    vertical = vertical or Vertical(bool(clocks or more.get("time_depth_table")))
    given = WellFiles(logs, table, clocks, paths, **more)
    return load_wells(
        [WellHead(name, tuple(HEAD)) for name in names], given, curve, vertical, [epsg(32631)], log.feedback
    ).wells
