import subprocess
import sys

SCRIPT = """
import importlib, pkgutil, sys
from pathlib import Path
sys.modules["qgis"] = None
from seiskrig import jobs, reports
for package in (jobs, reports):
    for module in pkgutil.walk_packages(package.__path__, package.__name__ + "."):
        importlib.import_module(module.name)

import numpy as np
from seiskrig.core.data.grid import Grid
from seiskrig.core.feedback import Feedback
from seiskrig.formats.grids.maps import RasterSource
from seiskrig.formats.grids.rasters import write_raster
from seiskrig.jobs.risk.fusion import FusionJob
paths = [Path(sys.argv[1], name) for name in ("a.tif", "b.tif")]
for path in paths:
    write_raster(path, Grid(2, 2, (0, 1, 0, 2, 0, -1)), "", ["chance"], [np.full(4, 0.75)])
print(FusionJob([RasterSource(path.stem, str(path)) for path in paths], 0.5).run(Feedback()).values.mean().round(4))
"""


def test_jobs_and_reports_need_no_qgis(tmp_path):
    done = subprocess.run([sys.executable, "-c", SCRIPT, tmp_path], capture_output=True, text=True)
    assert done.stdout.strip() == "0.9", done.stderr
