"""The least inputs on which each algorithm runs, and the companions that make each of its numbers take effect."""

from dataclasses import dataclass, field

import numpy as np

from .calibration.drilled import calibration_inputs
from .files import EPSG, top_at, write_job, write_layer, write_surface
from .synthetic import layered

# Numbers inside a text. Each form is tried with every value in the place of its braces.
TEXTS = {
    "POSITIONS": ["{}"],
    "CUTOFFS": ["{}", "0.2, {}"],
    "VELOCITY_ERRORS": ["{}"],
    "SPACINGS": ["{}", "4000, {}"],
    "ALPHA": ["{}"],
    "DEEPER_SIGMA": ["{}"],
    "WEIGHTS": ["1, {}"],
    "P_HITS": ["{}"],
    "Z_COLUMN": ["{}"],
    "MODEL": [
        "gaussian 4 {}",
        "gaussian {} 150",
        "spherical 4 150 30 {}",
        "spherical 4 150 {} 0.5",
        "nugget {} + exponential 4 150",
    ],
    "EXTENT": ["0,{0},0,{0}", "499900,{},6000000,6000200"],
}
WORDS = {
    "CURVE",
    "POROSITY",
    "SONIC",
    "DENSITY",
    "TOP_NAME",
    "DEEPER_FIELDS",
    "SCHEDULER",
    "SUCCESS_VALUES",
    "STUDY_EXCEPT",
}  # they hold no number


@dataclass
class TinyJob:
    """`companions` lists, for a parameter, the further inputs of each run that tries it."""

    inputs: dict
    companions: dict = field(default_factory=dict)


def tiny_jobs(folder):
    """Writes the files, and returns the job of each algorithm."""
    case = layered(wells=6, horizons=2, shape=(8, 10))
    study = write_job(folder, case, columns=10)
    (top, base), seismic, wells = study["HORIZONS"], study["SEISMIC"], study["WELLS"]
    box, xy = (case.xy.min(axis=0) - 50, case.xy.max(axis=0) + 50), case.xy[::6]
    middle = case.xy.mean(axis=0)

    def dome(x, y):
        return 2000 - 30 * np.exp(-((x - middle[0]) ** 2 + (y - middle[1]) ** 2) / 100**2)

    deep = write_surface(folder / "deep.tif", dome, *box, 20.0)
    deeper = write_surface(folder / "deeper.tif", lambda x, y: dome(x, y) + 100, *box, 20.0)
    chance = write_surface(folder / "chance.tif", lambda x, y: (2005 - dome(x, y)) / 40, *box, 20.0)
    depths = dome(*xy.T) + np.sin(xy[:, 0] / 60)
    tops = write_layer(folder / "tops.geojson", xy, depth=depths, line=[f"L{i % 3}" for i in range(len(xy))])
    seeds = write_layer(folder / "seeds.geojson", case.xy[[44]], twt=top_at(*case.xy[[44]].T))
    line = write_layer(folder / "line.geojson", [case.xy[[0, -1]]], "LineString")
    np.savetxt(folder / "picks.txt", np.column_stack([case.xy, top_at(*case.xy.T)]), "%.2f")

    crs, cube = f"EPSG:{EPSG}", {"SEISMIC": seismic}
    points, cells = {"INPUT": tops, "FIELD": "depth"}, {"CELL_SIZE": 20}
    published = study | {"METHOD": 1, "WINDOW": 20}
    settled = {"METHOD": 0, "TIES": 1, "LAYERING": 1, "WINDOW": 20, "BLEND": 0.5, "RANGE": 200, "RIDGE": 1, "PASSES": 1}
    header = {
        "X_BYTE": [{"Y_BYTE": 185}],
        "Y_BYTE": [{"X_BYTE": 181}],
        "INLINE_BYTE": [{"CROSSLINE_BYTE": 193}],
        "CROSSLINE_BYTE": [{"INLINE_BYTE": 189}],
    }
    method = header | {name: [settled] for name in ("BLEND", "RIDGE", "PASSES")}
    in_depth = {"DOMAIN": 1, "SEISMIC_UNIT": 1, "SAMPLE_STEP": 2.4, "FIRST_SAMPLE": 1200, "POSITIONS": "1300"}
    method |= {"RANGE": [{"METHOD": 3}, settled], "SEISMIC_DATUM": [in_depth | {"HORIZONS": []}]}
    positions = {"POSITIONS": [{}, {"TOP": top}, {"TOP": top, "BASE": base}]}
    grid = {"EXTENT": [{}, {"CELL_SIZE": None}]}

    risk = {"HORIZON": deep, "SIGMA": 2, "RANGE": 100, "REALISATIONS": 5}
    drilled, stacked, by_model = (
        {"WELLS": tops, "FIELD": "depth"},
        {"DEEPER": [deeper], "DEEPER_SIGMA": "1"},
        {"SIGMA": None},
    )
    errors = {name: [{}, drilled] for name in ("SIGMA", "RANGE", "BIAS")} | {"RATIO": [{}, drilled | {"AZIMUTH": 30}]}
    errors |= {"TOP_ERROR": [drilled], "ALPHA": [stacked], "DEEPER_SIGMA": [stacked], "AZIMUTH": [{"RATIO": 0.5}]}
    errors |= {"MODEL": [by_model, by_model | drilled]}
    sealed = {"FAULT_GAP": [{"FAULTS": line}]}
    errors |= sealed | {"WEIGHTS": [drilled | {"SCENARIOS": [deep]}]}
    relief = {
        "AZIMUTH": [{"RATIO": 0.5}],
        "RATIO": [{}, {"AZIMUTH": 30}],
        "MODEL": [by_model],
        "PICK_SPACING": [{"PICK_ERROR": 1}],
    }
    hits = {"P_POOL": 0.5, "P_HITS": "0.5"}
    return {
        "createstudy": TinyJob(study, header),
        "propertyslices": TinyJob(published | {"POSITIONS": "1080"}, method | positions),
        "propertycube": TinyJob(published, method),
        "propertysection": TinyJob(published | {"LINE": line}, method),
        "faciesslices": TinyJob(published | {"POSITIONS": "1080", "CUTOFFS": "0.2"}, method | positions),
        "faciescube": TinyJob(published | {"CUTOFFS": "0.2"}, method),
        "netpay": TinyJob(
            published | {"TOP": top, "BASE": base, "CUTOFF": 0.2}, header | {"CUTOFF": [{}, {"ABOVE": False}]}
        ),
        "validatewells": TinyJob(published | {"TIES": 1, "LAYERING": 1}, method),
        "tiewells": TinyJob(study | {"HORIZONS": []}, header),
        "propertymap": TinyJob(
            {"WELLS": tops, "FIELD": "depth", "ATTRIBUTES": [deep], "METHOD": 1},
            {name: [{"METHOD": 0}] for name in ("BLEND", "RIDGE", "PASSES")} | {"RANGE": [{"METHOD": 3}]},
        ),
        "demofield": TinyJob({}),
        "inspectsegy": TinyJob(cube, header),
        "slicecube": TinyJob(cube | {"POSITIONS": "1080"}, header | positions | {"WINDOW": [{"STATISTIC": 1}]}),
        "extracttraces": TinyJob(cube | {"POINTS": wells}, header),
        "importwells": TinyJob({"LOGS": study["LOGS"], "CRS": crs}),
        "importhorizon": TinyJob(
            {"INPUT": folder / "picks.txt", "CRS": crs},
            {name: [cube | more[0]] for name, more in header.items()} | {"FIRST_SAMPLE": [cube], "SAMPLE_STEP": [cube]},
        ),
        "trackhorizon": TinyJob(cube | {"SEEDS": seeds, "FIELD": "twt"}, header),
        "exportgrid": TinyJob({"INPUT": deep}),
        "variogram": TinyJob(points | {"KIND": 1}),
        "kriging": TinyJob(points | cells | {"KIND": 1}, grid | {"LINE_ERROR": [{"LINE_FIELD": "line"}]}),
        "tiehorizon": TinyJob(points | {"HORIZON": deep}),
        "depthconvert": TinyJob({"HORIZONS": [deep], "WELLS": tops, "FIELDS": ["depth"]}),
        "prioritygrid": TinyJob(points | cells, grid),
        "wavelet": TinyJob({"INPUT": deep}, {"NOISE": [{"MODE": 1}], "LEVELS": [{}, {"MODE": 1}]}),
        "smooth": TinyJob({"INPUT": deep, "WELLS": wells}),
        "smoothcube": TinyJob(cube | {"WELLS": wells}, header),
        "closures": TinyJob({"HORIZON": deep}, sealed),
        "closureprobability": TinyJob(risk, errors),
        "welloutcome": TinyJob(risk | {"LOCATIONS": wells}, errors),
        "nextwells": TinyJob(risk, errors),
        "surveyerror": TinyJob(cells | {"LINES": line, "SIGMA": 10, "RANGE": 150}, relief | grid),
        "surveydetection": TinyJob(
            {"SIGMA": 10, "REALISATIONS": 2, "SPACINGS": "6000", "PICK_SPACING": 2000},
            relief | {"MODEL": [by_model | {"SPACINGS": "300", "PICK_SPACING": 100}]},
        ),
        "explorationcost": TinyJob({}, {"P_POOL": [hits], "P_HITS": [hits], "WILDCATS": [{}, hits]}),
        "combineprobabilities": TinyJob({"INPUTS": [chance] * 2}),
        **{name: TinyJob(inputs) for name, inputs in calibration_inputs(folder).items()},
    }
