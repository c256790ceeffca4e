"""A study stands for its inputs: exactly, wherever its folder goes, and with whatever is filled in over it."""

import json
import shutil
from pathlib import Path

import numpy as np
import pytest
from qgis.core import (
    NULL,
    QgsCoordinateReferenceSystem,
    QgsFeatureRequest,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsRasterLayer,
    QgsRasterRange,
    QgsSingleBandGrayRenderer,
    QgsVectorLayer,
)
from support.files import EPSG, top_at, write_job, write_layer, write_segy
from support.running import read_cube, read_raster, rows_of
from support.synthetic import layered

QUICK = {"METHOD": 1, "WINDOW": 20}
CASE = layered(6, 2)


@pytest.fixture
def job(tmp_path):
    return write_job(tmp_path / "field", CASE)


@pytest.fixture
def make(run, job, tmp_path):
    def made(**changes):
        return Path(run("createstudy", job | changes, OUTPUT=tmp_path / "field/study.json")["OUTPUT"])

    return made


def slices(run, inputs, **more):
    return read_raster(run("propertyslices", QUICK | {"POSITIONS": "1080"} | inputs | more)["OUTPUT"]).values


def same(one, other):
    assert np.isfinite(one).any()
    np.testing.assert_array_equal(one, other)


def test_the_main_job_needs_the_study_and_the_positions_even_after_a_move(run, job, make, tmp_path):
    limits = dict(zip(("TOP", "BASE"), job["HORIZONS"]))
    study, direct = make(**limits), run("propertyslices", job | limits, POSITIONS="0.3")
    assert str(tmp_path) not in study.read_text() and study.stat().st_size < 1500
    moved = shutil.move(study.parent, tmp_path / "elsewhere é")
    found = run("propertyslices", STUDY=Path(moved, study.name), POSITIONS="0.3")
    for name in ("OUTPUT", "ERROR"):
        same(read_raster(found[name]).values, read_raster(direct[name]).values)


def test_every_tool_with_seismic_gives_the_same_from_a_study(run, provider, job, make, tmp_path):
    study, crs = make(), {"SEISMIC": job["SEISMIC"], "SEISMIC_CRS": f"EPSG:{EPSG}"}
    seeds = write_layer(tmp_path / "seeds.geojson", CASE.xy[[44]], twt=top_at(*CASE.xy[[44]].T))
    line = write_layer(tmp_path / "line.geojson", [CASE.xy[[0, -1]]], "LineString")
    np.savetxt(tmp_path / "picks.txt", np.column_stack([CASE.xy, top_at(*CASE.xy.T)]), "%.2f")

    def raster(path):
        return np.nan_to_num(read_raster(path).values).tolist()

    def rows(layer):
        return [row | {"shape": row["shape"].asWkt()} for row in rows_of(layer)]

    def content(path):
        return [file.read_bytes() for file in (sorted(Path(path).iterdir()) if Path(path).is_dir() else [Path(path)])]

    tools = {
        "propertyslices": (job, QUICK | {"POSITIONS": "1080"}, raster),
        "propertycube": (job, QUICK, content),
        "propertysection": (job, QUICK | {"LINE": line}, content),
        "validatewells": (job, QUICK, rows),
        "faciesslices": (job, QUICK | {"POSITIONS": "1080", "CUTOFFS": "0.2"}, raster),
        "faciescube": (job, QUICK | {"CUTOFFS": "0.2"}, content),
        "netpay": (job, QUICK | {"CUTOFF": 0.2, **dict(zip(("TOP", "BASE"), job["HORIZONS"]))}, raster),
        "tiewells": (job, {}, content),
        "inspectsegy": (crs, {}, rows),
        "slicecube": (crs, {"POSITIONS": "1080"}, raster),
        "extracttraces": (crs, {"POINTS": seeds}, rows),
        "trackhorizon": (crs, {"SEEDS": seeds, "FIELD": "twt"}, raster),
        "importhorizon": (crs, {"INPUT": tmp_path / "picks.txt", "CRS": f"EPSG:{EPSG}"}, raster),
        "smoothcube": (crs | {"WELLS": job["WELLS"]}, {}, content),
    }
    assert all(one.parameterDefinition("STUDY") for one in provider.algorithms() if one.parameterDefinition("SEISMIC"))
    for name, (inputs, own, read) in tools.items():
        assert read(run(name, own, STUDY=study)["OUTPUT"]) == read(run(name, inputs | own)["OUTPUT"]), name


def test_a_study_of_version_1_still_opens(run, job, tmp_path):
    study = shutil.copy(Path(__file__).with_name("study_version_1.json"), tmp_path / "field")
    stored = {"EXTRA_SEISMIC": [job["SEISMIC"]], "FIRST_SAMPLE": 1002, "TOP": job["HORIZONS"][0]}
    same(slices(run, {"STUDY": study}, POSITIONS="20"), slices(run, job | stored, POSITIONS="20"))


def test_the_demo_has_a_study(run, demo):
    found = run("createstudy", STUDY=demo / "study.json", WELL_TABLE="TEMPORARY_OUTPUT", PATHS="TEMPORARY_OUTPUT")
    assert [row["used"] for row in rows_of(found["WELL_TABLE"])] == [1] * 12
    paths = rows_of(found["PATHS"])
    assert len(paths) == 2 and all(row["shape"].length() >= row["step_out"] > 50 for row in paths)


IN_DEPTH = {"DOMAIN": 1, "SEISMIC_UNIT": 1, "FIRST_SAMPLE": 1230, "SAMPLE_STEP": 2.4, "SEISMIC_DATUM": 30}


def test_the_defaults_that_a_dialog_passes_do_not_override(run, provider, job, make):
    depth = IN_DEPTH | {"HORIZONS": []}
    study, expected = make(**depth), slices(run, job | depth, POSITIONS="1300")
    definitions = provider.algorithm("propertyslices").parameterDefinitions()
    dialog = {one.name(): one.defaultValue() for one in definitions if not one.isDestination()}
    same(slices(run, dialog | QUICK, STUDY=study, POSITIONS="1300"), expected)
    assert "DOMAIN" in next(line for line in run.log.infos if line.startswith("From the study"))
    same(slices(run, {"STUDY": study, "STUDY_EXCEPT": ", ".join(IN_DEPTH).lower()}), slices(run, job, HORIZONS=[]))


@pytest.mark.parametrize("empty", [None, NULL, ""])
def test_an_empty_name_field_never_names_wells_by_their_ids(run, job, make, tmp_path, empty):
    wells = write_layer(tmp_path / "w.geojson", CASE.xy[CASE.drilled], hole=[well.name for well in CASE.wells])
    same(
        slices(run, {"STUDY": make(WELLS=wells, NAME_FIELD="hole")}, NAME_FIELD=empty),
        slices(run, job, NAME_FIELD=empty),
    )
    with pytest.raises(QgsProcessingException, match='no field "name"'):
        slices(run, job, WELLS=wells, NAME_FIELD=empty)


def test_what_is_filled_in_overrides(run, job, make, tmp_path):
    table = tmp_path / "all.csv"
    rows = "".join(f"{well.name},{md},{md / 1.2 + 6}\n" for well in CASE.wells for md in (0, 2400))
    table.write_text("well,MD (m),TWT (ms)\n" + rows)
    fewer = write_layer(tmp_path / "three.geojson", CASE.xy[CASE.drilled[:3]], name=["W-1", "W-2", "W-3"])
    other = write_segy(tmp_path / "other.sgy", layered(6, 2, 1).cubes[0], CASE.xy)
    study, before = make(), slices(run, job)
    for change in ({"WELLS": fewer}, {"SEISMIC": other}, {"HORIZONS": job["HORIZONS"][:1]}, {"FIRST_SAMPLE": 1004}):
        same(found := slices(run, {"STUDY": study} | change), slices(run, job | change))
        assert not np.array_equal(found, before, equal_nan=True)
    same(
        slices(run, {"STUDY": study}, TIME_DEPTH_TABLE=table), slices(run, job, TIME_DEPTH=None, TIME_DEPTH_TABLE=table)
    )


def test_header_overrides_are_not_put_on_our_own_cubes_and_are_flagged_on_others(run, job, make, tmp_path):
    study = make(FIRST_SAMPLE=1010)
    cube = run("propertycube", QUICK, STUDY=study, START=1050, END=1100)["OUTPUT"]
    found = read_raster(run("slicecube", STUDY=study, SEISMIC=cube, POSITIONS="1060")["OUTPUT"])
    assert found.at(CASE.xy[CASE.drilled])[0] == pytest.approx(read_cube(cube)[CASE.drilled, 5])
    run("slicecube", STUDY=study, SEISMIC=shutil.copy(job["SEISMIC"], tmp_path), POSITIONS="1060")
    assert any("FIRST_SAMPLE" in line and "STUDY_EXCEPT" in line for line in run.log.warnings)


def test_top_and_base_steer_a_cube_that_has_no_other_horizons(run, job, make):
    study = make(HORIZONS=[], **dict(zip(("TOP", "BASE"), job["HORIZONS"])))
    same(*(read_cube(run("propertycube", QUICK | inputs)["OUTPUT"]) for inputs in ({"STUDY": study}, job)))
    with pytest.raises(QgsProcessingException, match=r"fractions.* The study gave BASE, TOP.*STUDY_EXCEPT"):
        slices(run, {"STUDY": study})


@pytest.mark.parametrize("kind", ["memory", "filter", "selection", "edit", "table", "other crs"])
def test_the_wells_are_kept_as_they_are_seen(run, job, make, tmp_path, kind):
    import processing

    source = str(job["WELLS"])
    if kind == "table":
        source = str(tmp_path / "field/data.gpkg")
        layers = [
            QgsVectorLayer(str(write_layer(tmp_path / "a.geojson", CASE.xy[:2])), "a"),
            QgsVectorLayer(str(job["WELLS"]), "b"),
        ]
        processing.run("native:package", {"LAYERS": layers, "OUTPUT": source, "SAVE_STYLES": False})
        source += "|layername=b"
    layer = wells = QgsVectorLayer(source, "wells")
    if kind == "memory":
        wells = layer.materialize(QgsFeatureRequest())
    elif kind == "filter":
        layer.setSubsetString("name <> 'W-2'")
    elif kind == "selection":
        QgsProject.instance().addMapLayer(layer).selectByIds([0, 2, 3, 5])
        wells = QgsProcessingFeatureSourceDefinition(layer.id(), True)
    elif kind == "edit":
        assert layer.startEditing() and layer.deleteFeature(1)
    elif kind == "other crs":
        layer.setCrs(QgsCoordinateReferenceSystem("EPSG:25831"))
    expected, study = slices(run, job, WELLS=wells), make(WELLS=wells)
    copied = kind not in ("table", "other crs")
    assert (study.parent / "study_files/wells.gpkg").exists() == copied == ("gets a copy" in run.log.text)
    layer.rollBack()
    QgsProject.instance().clear()
    moved = Path(shutil.copytree(study.parent, tmp_path / "moved"), study.name)
    same(slices(run, {"STUDY": moved}), expected)


def test_a_horizon_keeps_its_band_and_its_no_data_and_a_temporary_one_is_copied(run, job, make):
    top = top_at(*CASE.xy.T)
    cube = write_segy(job["SEISMIC"].with_name("time.sgy"), 0 * CASE.cubes[0] + CASE.axis.positions, CASE.xy)
    bands = run("slicecube", SEISMIC=cube, TOP=job["HORIZONS"][0], POSITIONS="0, 30")["OUTPUT"]
    layer = QgsRasterLayer(bands, "second")
    layer.setRenderer(QgsSingleBandGrayRenderer(layer.dataProvider(), 2))
    layer.dataProvider().setUserNoDataValue(2, [QgsRasterRange(float(np.quantile(top, 0.8)) + 30, np.nan)])
    inputs = {"HORIZONS": [], "TOP": layer}
    expected, study = slices(run, job | inputs, POSITIONS="0"), make(**inputs)
    assert json.loads(study.read_text())["inputs"]["TOP"]["path"] == "study_files/second.tif"
    del layer, inputs
    Path(bands).unlink()
    same(slices(run, {"STUDY": study}, POSITIONS="0"), expected)
    assert np.isnan(expected).sum() > np.isnan(slices(run, job)).sum()


def test_a_temporary_cube_is_refused(run, job, make):
    smoothed = run("smoothcube", SEISMIC=job["SEISMIC"], WELLS=job["WELLS"])["OUTPUT"]
    with pytest.raises(QgsProcessingException, match=r"SEISMIC is .* deleted when QGIS closes"):
        make(SEISMIC=smoothed)


def test_the_table_and_the_report_say_what_each_well_has_and_lacks(run, job, tmp_path):
    names, xy = [well.name for well in CASE.wells], CASE.xy[CASE.drilled].copy()
    xy[0] = CASE.xy[0] - [3000, 4000]
    wells = write_layer(tmp_path / "w.geojson", [*xy, xy[1] + 1], name=[*names, "W-1 <b>"], kb=[30] * 7)
    (job["TIME_DEPTH"] / "W-2_TD.csv").unlink()
    (las := job["LOGS"] / "W-3.las").write_text(las.read_text().replace("PHIE", "GR"))
    outputs = {"WELL_TABLE": "TEMPORARY_OUTPUT", "PATHS": "TEMPORARY_OUTPUT", "REPORT": tmp_path / "report.html"}
    found = run("createstudy", job | outputs, WELLS=wells, ELEVATION_FIELD="kb")
    rows = {row["well"]: row for row in rows_of(found["WELL_TABLE"])}
    reasons = {"W-1": "outside the survey", "W-2": "No table", "W-3": "no values for PHIE", "W-1 <b>": "No log"}
    assert {name for name, row in rows.items() if not row["used"]} == set(reasons)
    assert all(reason in rows[name]["reason"] for name, reason in reasons.items())
    assert rows["W-1"]["distance"] == pytest.approx(np.hypot(*(CASE.xy - xy[0]).T).min(), abs=0.1)
    assert (rows["W-3"]["curves"], rows["W-3"]["time_depth"], rows["W-2"]["time_depth"]) == ("GR", "W-3_TD.csv", "")
    good, (top, base) = rows["W-4"], CASE.wells[3].log.positions[[0, -1]]
    assert [good[name] for name in ("files", "curves", "log_index", "reason")] == ["W-4.las", "PHIE", "MD m", ""]
    numbers = [good[name] for name in ("log_top", "log_base", "cube_top", "cube_base", "datum_m", "distance")]
    assert numbers == pytest.approx([1.2 * top, 1.2 * base, top, base, 30, 0], abs=0.01)
    page = outputs["REPORT"].read_text()
    assert "3 of 7 wells can be used" in page and "W-1 &lt;b&gt;" in page and "<b>" not in page
    assert not rows_of(found["PATHS"])


def changed(**inputs):
    return lambda study: json.dumps(study | {"inputs": study["inputs"] | inputs})


DAMAGE = {
    "cut short": (lambda study: json.dumps(study)[:90], "is damaged.*Create study"),
    "empty": (lambda study: "", "is damaged.*Create study"),
    "nested": (lambda study: "[" * 100_000, "is damaged"),
    "other JSON": (lambda study: '{"type": "FeatureCollection"}', "is not a study"),
    "newer": (lambda study: json.dumps(study | {"version": 2, "inputs": 0}), "version 2.*Update the plugin"),
    "no version": (lambda study: json.dumps(study | {"version": None}), "lacks its version"),
    "twice": (lambda study: json.dumps(study).replace('"CURVE"', '"LOGS"'), "given twice"),
    "an output": (changed(OUTPUT="seismic.sgy"), '"OUTPUT", which no study has'),
    "a choice": (changed(DOMAIN="Depth!"), "in DOMAIN.*time, depth"),
    "a number": (changed(SEISMIC_DATUM="@datum + 1"), "in SEISMIC_DATUM.*not a number"),
    "nan": (changed(SEISMIC_DATUM=float("nan")), "in SEISMIC_DATUM"),
    "a filter": (changed(WELLS={"path": "wells.geojson", "layer": "wells|subset=1"}), "in WELLS"),
    "a provider": (changed(WELLS={"path": "wells.geojson", "provider": "virtual"}), "in WELLS"),
    "a crs file": (changed(SEISMIC_CRS="wells.geojson"), "in SEISMIC_CRS.*not a known CRS"),
    "a crs code": (changed(SEISMIC_CRS="EPSG:1"), "not a known CRS"),
    "a virtual file": (changed(TOP={"path": "/vsimem/top.tif"}), "top.tif for TOP, which is not there"),
    "a band": (changed(TOP={"path": "top.tif", "band": 4}), "band 4 .* has only 1"),
    "a missing file": (changed(SEISMIC="gone.sgy"), "gone.sgy for SEISMIC, which is not there. Put it back"),
    "no layer": (changed(WELLS={"path": "logs/W-1.las"}), "for WELLS, which does not open"),
}


def test_a_bad_study_is_refused_by_name_with_a_remedy(run, make):
    path = make()
    study = json.loads(path.read_text())
    for text, message in DAMAGE.values():
        path.write_text(text(study))
        with pytest.raises(QgsProcessingException, match=rf"study\.json.*{message}"):
            slices(run, {"STUDY": path})


def test_a_missing_file_that_is_filled_in_or_not_needed_does_no_harm(run, job, make, tmp_path):
    study, expected = make(), slices(run, job)
    logs = shutil.move(job["LOGS"], tmp_path / "logs")
    run("inspectsegy", STUDY=study)
    same(slices(run, {"STUDY": study}, LOGS=logs), expected)


@pytest.mark.parametrize("name", ["WELLS", "CURVE", "SEISMIC"])
def test_without_a_study_its_inputs_are_needed(run, job, name):
    with pytest.raises(QgsProcessingException, match=rf"{name} is empty. Fill it in, or give a STUDY"):
        slices(run, job | {name: None})


def test_no_output_replaces_the_study_or_one_of_its_files(run, job, make):
    study = make(TOP=job["HORIZONS"][0])
    outputs = {"createstudy": study, "propertycube": job["SEISMIC"], "slicecube": job["HORIZONS"][0]}
    for algorithm, output in outputs.items():
        with pytest.raises(QgsProcessingException, match="also an input"):
            run(algorithm, STUDY=study, OUTPUT=output)
