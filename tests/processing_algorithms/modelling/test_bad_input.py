"""Bad input gets a clear error, and leaves what was there."""

import hashlib

import numpy as np
import pytest
from qgis.core import QgsProcessingException
from support.files import reproject, top_at, write_layer, write_segy, write_surface

from seiskrig.core.kernels import streaming


def far_wells(job, case, folder):
    return {
        "WELLS": write_layer(folder / "far.geojson", case.xy[case.drilled] + 9000, name=[w.name for w in case.wells])
    }


def wells_in_degrees(job, case, folder):
    points = reproject(case.xy[case.drilled], 32631, 4326)
    return {"WELLS": write_layer(folder / "degrees.geojson", points, epsg=4326, name=[w.name for w in case.wells])}


def named(*names):
    return lambda job, case, folder: {"WELLS": write_layer(folder / "named.geojson", case.xy[: len(names)], name=names)}


def horizon(shift, factor):
    def make(job, case, folder):
        box = case.xy.min(axis=0) + shift, case.xy.max(axis=0) + shift
        return {"HORIZONS": [write_surface(folder / "stray.tif", lambda x, y: factor * top_at(x, y), *box)]}

    return make


def truncated(job, case, folder):
    (folder / "cut.sgy").write_bytes(job["SEISMIC"].read_bytes()[:-1000])
    return {"SEISMIC": folder / "cut.sgy"}


def truncated_log(job, case, folder):
    path = job["LOGS"] / "W-2.las"
    path.write_text(path.read_text()[:-12])
    return {}


def other_geometry(job, case, folder):
    return {"EXTRA_SEISMIC": [write_segy(folder / "other.sgy", case.cubes[0], case.xy, step=4)]}


def two_tables(job, case, folder):
    (job["TIME_DEPTH"] / "w_1.txt").write_text("0 0\n2400 2000\n")
    return {}


def swapped(job, case, folder):
    return {"TOP": job["HORIZONS"][1], "BASE": job["HORIZONS"][0], "POSITIONS": "0.5"}


def fractions_out_of_range(job, case, folder):
    return {"TOP": job["HORIZONS"][0], "BASE": job["HORIZONS"][1], "POSITIONS": "0,5"}


REFUSALS = [
    (far_wells, r"No well can be used: W-1 is outside the survey.*SEISMIC_CRS"),
    (wells_in_degrees, r"in degrees.*Set SEISMIC_CRS"),
    (named("A", "B"), r"No log in .* matches a well.*NAME_FIELD"),
    (named("W-1", "w 1"), r'Two wells are named "W-1" and "w 1"'),
    (horizon(9000, 1), r"Horizon stray lies outside the survey"),
    (horizon(0, 3), r"Horizon stray spans .* outside the cube's vertical range"),
    (truncated, r"cut\.sgy .* truncated"),
    (truncated_log, r"W-2\.las, line \d+ has 1 values"),
    (other_geometry, r"other\.sgy has samples .* EXTRA_SEISMIC"),
    (two_tables, r"more than one table for well W-1"),
    (swapped, r"BASE lies above TOP"),
    (fractions_out_of_range, r"POSITIONS are fractions"),
    ({"CURVE": "GR"}, r'curve "GR". Set CURVE to one of: PHIE'),
    ({"TIME_DEPTH": None}, r"well W-1 is in depth, but the seismic is in two-way time.*TIME_DEPTH"),
    ({"LOGS": None}, r"either LOGS.*or LOG_TABLE"),
    ({"LOGS": "/no/such/folder"}, r"LOGS .* does not exist"),
    ({"NAME_FIELD": "uwi"}, r'no field "uwi". Choose one of: name'),
    ({"SEISMIC_CRS": "EPSG:4326"}, r"are not degrees.*SEISMIC_CRS"),
    ({"POSITIONS": "5000"}, r"Every slice is empty.*POSITIONS"),
    ({"POSITIONS": "top"}, r'POSITIONS is "top"'),
    ({"POSITIONS": ""}, r"POSITIONS is empty"),
    ({"AVERAGE": True}, r"needs both TOP and BASE"),
    ({"WINDOW": -4}, r"WINDOW is -4"),
    ({"WINDOW": 1e9}, r"WINDOW .* the limit is 1001"),
    ({"RADIUS": 0}, r"RADIUS is 0"),
    ({"CELL_SIZE": 0}, r"CELL_SIZE is 0"),
    ({"CELL_SIZE": 0.001}, r"cells; the limit is .* Set CELL_SIZE to 0\.0\d+ or more"),
]


@pytest.mark.parametrize(("change", "message"), REFUSALS, ids=[message[:28] for _, message in REFUSALS])
def test_slices_are_refused(run, own_job, case, tmp_path, change, message):
    changes = change(own_job, case, tmp_path) if callable(change) else change
    (tmp_path / "out").mkdir()
    (tmp_path / "out/old.tif").write_text("an earlier result")
    outputs = {"OUTPUT": tmp_path / "out/old.tif", "ERROR": tmp_path / "out/new.tif"}
    with pytest.raises(QgsProcessingException, match=message) as refusal:
        run("propertyslices", own_job | {"POSITIONS": "1090"} | outputs | changes)
    assert "Traceback" not in str(refusal.value)
    assert {path.name: path.read_text() for path in (tmp_path / "out").iterdir()} == {"old.tif": "an earlier result"}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"SAMPLE_INTERVAL": 0}, "SAMPLE_INTERVAL is 0"),
        ({"SAMPLE_INTERVAL": 1e-7}, "samples a trace; the limit is 65,535"),
        ({"SAMPLE_INTERVAL": 0.3333}, "multiple of 0.001"),
        ({"START": 1100, "END": 1050}, "START and END"),
        ({"START": 3000, "END": 3100}, "overlap the cube's range"),
    ],
)
def test_cubes_are_refused(run, job, tmp_path, change, message):
    with pytest.raises(QgsProcessingException, match=message):
        run("propertycube", job | change, OUTPUT=tmp_path / "cube.sgy")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("percent", [1, 8, 50])
@pytest.mark.parametrize(
    ("algorithm", "suffix"), [("propertycube", "sgy"), ("propertyslices", "tif"), ("validatewells", "gpkg")]
)
def test_a_cancelled_run_leaves_the_old_output(run, job, tmp_path, monkeypatch, algorithm, suffix, percent):
    monkeypatch.setattr(streaming, "BLOCK_SAMPLES", 900)
    old = tmp_path / f"old.{suffix}"
    old.write_text("an earlier result")
    with pytest.raises(QgsProcessingException, match="cancelled"):
        run(algorithm, job, cancel_at=percent, POSITIONS="1090", OUTPUT=old, REPORT=tmp_path / "report.html")
    assert max(run.log.steps) < 90
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {old.name: "an earlier result"}


def digests(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.suffix != ".xml")  # QGIS saves statistics
    return {path: hashlib.sha256(path.read_bytes()).digest() for path in files}


def test_an_output_that_is_an_input_is_refused(run, own_job, tmp_path):
    before = digests(tmp_path)
    (tmp_path / "link.sgy").symlink_to(own_job["SEISMIC"])
    attempts = [
        ("propertycube", {"OUTPUT": own_job["SEISMIC"]}),
        ("propertycube", {"OUTPUT": tmp_path / "link.sgy"}),
        ("propertycube", {"REPORT": own_job["LOGS"] / "W-1.las"}),
        ("propertycube", {"OUTPUT": tmp_path / "same.sgy", "ERROR": tmp_path / "job/../same.sgy"}),
        ("propertyslices", {"POSITIONS": "1090", "ERROR": own_job["HORIZONS"][0]}),
        ("validatewells", {"OUTPUT": own_job["WELLS"]}),
        ("validatewells", {"OUTPUT": f"ogr:dbname='{own_job['WELLS']}' table=\"wells\" (geom)"}),
    ]
    for algorithm, outputs in attempts:
        with pytest.raises(QgsProcessingException, match="which is also"):
            run(algorithm, own_job | outputs)
    (tmp_path / "link.sgy").unlink()
    assert digests(tmp_path) == before


def test_a_run_changes_no_input_and_replaces_an_old_output_with_its_statistics(run, own_job, tmp_path):
    before = digests(tmp_path / "job")
    for name in ("map.tif", "map.tif.aux.xml"):
        (tmp_path / name).write_text("old")
    run("propertyslices", own_job, POSITIONS="1090", OUTPUT=tmp_path / "map.tif", REPORT="TEMPORARY_OUTPUT")
    assert digests(tmp_path / "job") == before
    assert sorted(path.name for path in tmp_path.iterdir()) == ["job", "map.tif"]
    assert np.fromfile(tmp_path / "map.tif", "S2", 1) == b"II"
