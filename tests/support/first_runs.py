"""The runs that a new user is likely to start with."""

from pathlib import Path

from numba.core import event

from seiskrig.plugin.headless import start

from .files import write_job
from .running import Runner
from .synthetic import layered
from .tiny_jobs import tiny_jobs


def compiled_by_main_jobs(folder: Path):
    """The kernels that they could not load from the cache, each with the algorithm that needed it."""
    start()
    run, tiny, compiled = Runner(), tiny_jobs(folder / "tiny"), []
    wanted, report = {"ERROR": "TEMPORARY_OUTPUT"}, {"REPORT": "TEMPORARY_OUTPUT"}
    names = ("kriging", "tiehorizon", "prioritygrid", "smooth", "closures", "closureprobability")
    jobs = [(name, tiny[name].inputs) for name in names]
    for wells in (6, 14, 40):
        study = write_job(folder / str(wells), layered(wells=wells, horizons=2))
        slices = {"POSITIONS": "0.3, 0.5", "TOP": study["HORIZONS"][0], "BASE": study["HORIZONS"][1]}
        jobs += [("propertyslices", study | wanted | report | slices), ("propertycube", study | wanted)]
        jobs += [("propertyslices", study | wanted | {"POSITIONS": "1080"}), ("validatewells", study)]
    for name, inputs in jobs:
        with event.install_recorder("numba:compile") as recorder:
            run(name, inputs)
        compiled += [(name, one.data["dispatcher"].__name__) for _, one in recorder.buffer if one.is_start]
    return compiled
