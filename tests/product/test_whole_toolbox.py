"""Every algorithm, the example models and the example script, on the demo field."""

import runpy
import sys
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from qgis.core import (
    QgsApplication,
    QgsPointXY,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingModelAlgorithm,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QEventLoop
from support.calibration.drilled import calibration_inputs
from support.files import las_text, write_layer, write_raster
from support.running import Listener, plain, read_cube, read_raster, rows_of
from support.synthetic import rmse

from seiskrig.core.demo.field import depth_at
from seiskrig.examples import predict_porosity
from seiskrig.plugin.example_models import MODELS, add_example_models
from seiskrig.processing_algorithms import ALGORITHMS
from seiskrig.processing_algorithms.framework.project.loading import Look


def inputs_of(demo):
    wells, seismic, study = (
        demo / "wells.geojson",
        demo / "seismic.sgy",
        predict_porosity.study(demo) | {"METHOD": 1, "WINDOW": 20},
    )
    deep, tops, top = demo / "deep.tif", demo / "deep_tops.geojson", demo / "top.tif"
    points, risk = {"INPUT": tops, "FIELD": "depth"}, {"HORIZON": deep, "SIGMA": 5, "REALISATIONS": 20}
    return {
        "createstudy": {"STUDY": demo / "study.json"},
        "propertyslices": study | {"TOP": top},
        "propertycube": study | {"START": 1520, "END": 1530},
        "propertysection": study | {"LINE": demo / "line.geojson"},
        "faciesslices": study | {"TOP": top, "CUTOFFS": "0.1, 0.2", "POSITIONS": "10, 20"},
        "faciescube": study | {"CUTOFFS": "0.15", "START": 1520, "END": 1530},
        "netpay": study | {"TOP": top, "BASE": demo / "middle.tif", "CUTOFF": 0.2},
        "validatewells": study,
        "tiewells": {name: value for name, value in study.items() if name not in ("METHOD", "WINDOW", "HORIZONS")},
        "propertymap": {"WELLS": tops, "FIELD": "depth", "ATTRIBUTES": [deep]},
        "demofield": {},
        "inspectsegy": {"SEISMIC": seismic},
        "slicecube": {"SEISMIC": seismic, "TOP": top},
        "extracttraces": {"SEISMIC": seismic, "POINTS": wells},
        "importwells": {"LOGS": demo / "logs", "CRS": "EPSG:32631"},
        "importhorizon": {"INPUT": demo / "top_picks.txt", "CRS": "EPSG:32631"},
        "trackhorizon": {"SEISMIC": seismic, "SEEDS": demo / "top_seeds.geojson", "FIELD": "twt"},
        "exportgrid": {"INPUT": top},
        "variogram": points,
        "kriging": points,
        "tiehorizon": points | {"HORIZON": deep},
        "depthconvert": {
            "HORIZONS": [top, demo / "base.tif"],
            "WELLS": demo / "tops.geojson",
            "FIELDS": ["top", "base"],
        },
        "prioritygrid": points,
        "wavelet": {"INPUT": top},
        "smooth": {"INPUT": top, "WELLS": wells},
        "smoothcube": {"SEISMIC": seismic, "WELLS": wells},
        "closures": {"HORIZON": deep},
        "closureprobability": risk,
        "welloutcome": risk | {"LOCATIONS": wells},
        "nextwells": risk,
        "surveyerror": {"LINES": demo / "line.geojson", "SIGMA": 10},
        "surveydetection": {"SIGMA": 10, "REALISATIONS": 5, "SPACINGS": "2000, 4000"},
        "explorationcost": {},
        "combineprobabilities": {"INPUTS": [demo / "truth.tif"] * 2},
        **calibration_inputs(demo.parent),
    }


def run_as_a_dialog_does(algorithm, parameters, **files):
    """In the background, with every output loaded into the project; temporary, unless it is among `files`."""
    from processing.gui.Postprocessing import handleAlgorithmResults

    project, context, log, loop, ended = QgsProject.instance(), QgsProcessingContext(), Listener(), QEventLoop(), []
    context.setProject(project)
    for one in algorithm.destinationParameterDefinitions():
        loaded = QgsProcessingOutputLayerDefinition(str(files.get(one.name(), "TEMPORARY_OUTPUT")), project)
        loaded.destinationName = one.description()
        parameters = parameters | {
            one.name(): loaded if one.type() in ("sink", "rasterDestination") else "TEMPORARY_OUTPUT"
        }
    task = QgsProcessingAlgRunnerTask(algorithm, plain(parameters), context, log)
    task.executed.connect(lambda *outcome: (ended.extend(outcome), loop.quit()))
    QgsApplication.taskManager().addTask(task)
    loop.exec()
    assert ended[0], log.textLog()
    assert handleAlgorithmResults(algorithm, context, log)
    return ended[1]


@pytest.fixture
def project():
    QgsProject.instance().clear()
    yield QgsProject.instance()
    QgsProject.instance().clear()


@pytest.mark.parametrize("name", [kind.ID for kind in ALGORITHMS])
def test_every_algorithm_makes_and_loads_all_its_temporary_outputs(provider, demo, project, name):
    algorithm = provider.algorithm(name)
    results = run_as_a_dialog_does(algorithm, inputs_of(demo)[name])
    assert set(results) == {one.name() for one in algorithm.outputDefinitions()}
    loaded = {layer.source(): layer for layer in project.mapLayers().values()}
    for one in algorithm.destinationParameterDefinitions():
        value = results[one.name()]
        if one.type() == "sink":
            assert project.mapLayer(value).featureCount() > 0
        elif one.type() == "rasterDestination":
            kind = "paletted" if (name, one.name()) == ("faciesslices", "OUTPUT") else "singlebandpseudocolor"
            assert np.isfinite(read_raster(value).values).any() and loaded[value].renderer().type() == kind
        elif value.endswith(".sgy"):
            assert np.isfinite(read_cube(value)).any()
        else:
            assert sum(file.stat().st_size for file in [*Path(value).glob("*"), Path(value)] if file.is_file()) > 1000
    assert len(project.layerTreeRoot().findLayers()) == len(project.mapLayers())
    assert not [layer.name() for layer in loaded.values() if "OUTPUT" in layer.name()]


def test_slices_load_as_a_group_that_shows_one_at_a_time_under_the_wells(provider, demo, project):
    project.addMapLayers([QgsVectorLayer(str(demo / "wells.geojson"), "wells")])
    run_as_a_dialog_does(
        provider.algorithm("propertyslices"), inputs_of(demo)["propertyslices"] | {"POSITIONS": "10, 20, 30"}
    )
    wells, *groups = project.layerTreeRoot().children()
    (shown,) = (group for group in groups if group.isVisible())
    assert (wells.name(), shown.name(), len(groups)) == ("wells", "PHIE", 7)
    assert [node.name() for node in shown.children()] == [f"PHIE, top +{offset} ms" for offset in (10, 20, 30)]
    shown.children()[2].setItemVisibilityChecked(True)
    assert [node.layer().renderer().usesBands() for node in shown.children() if node.isVisible()] == [[3]]
    assert len({node.layer().renderer().classificationMax() for node in shown.children()}) == 1


def test_an_output_does_not_land_among_the_slices_of_an_earlier_one(provider, demo, project):
    run_as_a_dialog_does(provider.algorithm("slicecube"), inputs_of(demo)["slicecube"] | {"POSITIONS": "10, 20"})
    (group,) = project.layerTreeRoot().children()
    node = group.insertLayer(0, project.addMapLayer(QgsRasterLayer(str(demo / "top.tif"), "new"), False))
    Look("new").apply(node.layer(), project)
    assert [one.name() for one in project.layerTreeRoot().children()] == ["new", "seismic"]
    assert [one.isVisible() for one in group.children()] == [True, False]


def test_a_run_into_a_loaded_file_shows_the_new_values(provider, demo, project, tmp_path):
    job, place = inputs_of(demo)["slicecube"], QgsPointXY(453_000, 6_472_000)
    for positions in ("10, 20, 30", "14, 24"):
        run_as_a_dialog_does(provider.algorithm("slicecube"), job | {"POSITIONS": positions}, OUTPUT=tmp_path / "a.tif")
        (group,), written = project.layerTreeRoot().children(), read_raster(tmp_path / "a.tif")
        layers = [node.layer() for node in group.children()]
        assert [layer.name() for layer in layers] == written.names and len(project.mapLayers()) == len(layers)
        assert [layer.dataProvider().sample(place, *layer.renderer().usesBands())[0] for layer in layers] == written.at(
            (place.x(), place.y())
        )[:, 0].tolist()


def test_a_script_that_replaces_a_loaded_file_refreshes_the_layer_and_keeps_its_style(run, demo, project, tmp_path):
    job, place = inputs_of(demo)["slicecube"] | {"OUTPUT": tmp_path / "a.tif"}, QgsPointXY(453_000, 6_472_000)
    layer = project.addMapLayer(QgsRasterLayer(run("slicecube", job, POSITIONS="10")["OUTPUT"], "mine"))
    layer.renderer().setOpacity(0.25)
    written = read_raster(run("slicecube", job, POSITIONS="20")["OUTPUT"])
    assert written.names == ["seismic, top +20 ms"] and (layer.name(), layer.renderer().opacity()) == ("mine", 0.25)
    assert layer.dataProvider().sample(place, 1)[0] == written.at((place.x(), place.y()))


def test_outputs_left_blank_in_a_batch_are_skipped(provider, demo, project):
    results = run_as_a_dialog_does(
        provider.algorithm("closureprobability"), inputs_of(demo)["closureprobability"], CREST="", RANKING=""
    )
    assert {"OUTPUT", "POOL", "BEST_WELLS"} < set(results) and not {"CREST", "RANKING"} & set(results)


def test_a_temporary_layer_with_no_crs_does_not_claim_one(run, demo):
    assert not run("inspectsegy", SEISMIC=demo / "seismic.sgy")["OUTPUT"].crs().isValid()


def test_a_message_says_what_the_dialog_calls_a_parameter(run, demo):
    with pytest.raises(QgsProcessingException, match=r'TOP_ERROR = "Error of the tops.*, under Advanced Parameters'):
        run("closureprobability", inputs_of(demo)["closureprobability"], TOP_ERROR=-1)


def run_model(file, parameters):
    """Returns the outputs by their labels."""
    import processing

    model = QgsProcessingModelAlgorithm()
    assert model.fromFile(str(MODELS / file)) and model.validate() == (True, [])
    labels = {one.name(): one.description() for one in model.destinationParameterDefinitions()}
    results = processing.run(model, plain(parameters) | dict.fromkeys(labels, "TEMPORARY_OUTPUT"))
    return {label: results[name] for name, label in labels.items()}


def test_the_model_from_picks_to_smoothed_slices(demo):
    given = {name: value for name, value in predict_porosity.study(demo).items() if name != "HORIZONS"}
    given |= {
        "PICKS": demo / "top_picks.txt",
        "CRS": "EPSG:32631",
        "BASE": demo / "middle.tif",
        "POSITIONS": "0.25, 0.5, 0.75",
    }
    found, truth = (
        read_raster(run_model("seiskrig_slices_from_picks.model3", given)["Smoothed slices"]),
        read_raster(demo / "truth.tif"),
    )
    assert len(found.names) == 3 and rmse(found.values[1], truth.values[0]) < 0.5 * np.nanstd(truth.values)


def test_the_model_from_tops_to_prospects_gives_the_manuals_ranking(run, demo):
    given = {
        "HORIZON": demo / "deep.tif",
        "WELLS": demo / "deep_tops.geojson",
        "FIELD": "depth",
        "GAIN": 1,
        "RANGE": 1200,
    }
    found = run_model("seiskrig_prospects_from_tops.model3", given | {"MIN_AMPLITUDE": 7, "MIN_AREA": 1e5})
    rows, (true,) = (
        rows_of(found["Ranked prospects"]),
        rows_of(run("closures", HORIZON=demo / "deep_truth.tif")["OUTPUT"]),
    )
    assert [row["verdict"] for row in rows] == ["drill", "shoot more seismic"] and rows[0]["horizon"] == "depth tied"
    assert rows[0]["amp_p90"] < true["amplitude"] < rows[0]["amp_p10"]
    assert np.hypot(rows[0]["well_x"] - true["crest_x"], rows[0]["well_y"] - true["crest_y"]) < 100


def test_the_model_from_a_study_to_volumes_within_closures(run, demo):
    names = {"LOGS": "logs", "TIME_DEPTH": "time_depth", "DEVIATION": "deviation", "SEISMIC": "seismic.sgy"}
    names |= {"WELLS": "wells.geojson", "TOP": "top.tif", "HORIZON": "top.tif", "BASE": "middle.tif"}
    given = {name: demo / file for name, file in names.items()} | {"NAME_FIELD": "name", "CURVE": "PHIE"}
    found = run_model("seiskrig_volumes_in_closures.model3", given | {"CUTOFF": 0.18, "MIN_AMPLITUDE": 2})
    rows, closures = (
        rows_of(found["Volumes"]),
        rows_of(run("closures", HORIZON=given["TOP"], MIN_AMPLITUDE=2)["OUTPUT"]),
    )
    assert [row["area"] for row in rows] == pytest.approx([row["shape"].area() for row in closures], rel=0.02)
    assert 0 < rows[0]["pore_p90"] < rows[0]["pore_p10"] < rows[0]["net_p90"] < rows[0]["net_p10"] < rows[0]["gross"]


def test_the_model_from_time_horizons_to_a_drilling_order(run, demo, tmp_path):
    """The demo's velocity is a law of time alone, so the true depths are known."""
    given = {"HORIZONS": [demo / "middle.tif", demo / "top.tif"], "WELLS": demo / "tops.geojson", "RANGE": 1200}
    given |= {"FIELDS": ["middle", "top"], "MIN_AMPLITUDE": 2, "MIN_AREA": 1e5}
    found, times = run_model("seiskrig_wells_from_times.model3", given), read_raster(demo / "middle.tif")
    depths = read_raster(found["Depth"]).values[0]
    assert np.nanmax(np.abs(depths - depth_at(times.values[0]))) < 1
    closure = rows_of(
        run("closures", HORIZON=write_raster(tmp_path / "z.tif", np.nan_to_num(depths, nan=-9999), times.transform))[
            "OUTPUT"
        ]
    )[0]
    prospect, well = rows_of(found["Ranked prospects"])[0], rows_of(found["Drilling order"])[0]
    assert prospect["verdict"] == "drill" and prospect["amp_p50"] == pytest.approx(closure["amplitude"], abs=1)
    assert closure["shape"].contains(well["shape"]) and well["cumulative"] == pytest.approx(0.7, abs=0.05)


def test_adding_the_example_models_keeps_an_edited_copy(provider):
    add_example_models()
    copies = sorted((Path(QgsApplication.qgisSettingsDirPath()) / "processing/models").glob("seiskrig_*"))
    copies[0].write_text(edited := copies[0].read_text("utf-8").replace("SeisKrig examples", "Mine"), "utf-8")
    add_example_models()
    groups = {model.group() for model in QgsApplication.processingRegistry().providerById("model").algorithms()}
    assert copies[0].read_text("utf-8") == edited and groups >= {"Mine", "SeisKrig examples"}


def test_the_example_script(provider, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "argv", ["predict_porosity.py", str(tmp_path)])
    runpy.run_path(predict_porosity.__file__, run_name="__main__")
    found, truth = read_raster(tmp_path / "porosity.tif").values[0], read_raster(tmp_path / "truth.tif").values[0]
    assert rmse(found, truth) < 0.4 * np.nanstd(truth) and "The seismic helps" in (tmp_path / "report.html").read_text(
        "utf-8"
    )


@pytest.mark.parametrize("text", ["=1+1", "<script>"])
def test_a_well_or_curve_stays_text_in_every_table_and_report(run, demo, tmp_path, text):
    (tmp_path / "logs").mkdir()
    (tmp_path / "logs/a.las").write_text(
        las_text(text, [1.0, 2.0], {f"{text}.V/V": [0.1, 0.2]}, extra="X.M 452500 :\nY.M 6472000 :")
    )
    xy = np.array([row["shape"].asPoint() for row in rows_of(demo / "wells.geojson")])
    wells = write_layer(
        tmp_path / "wells.geojson",
        [tuple(point) for point in xy],
        name=[text, *"abcdefghijk"],
        **{text: 2050.0 + np.arange(12) % 5},
    )
    tables = {
        "importwells": {"LOGS": tmp_path / "logs", "CRS": "EPSG:32631"},
        "extracttraces": {"SEISMIC": demo / "seismic.sgy", "POINTS": wells, "NAME_FIELD": "name"},
        "welloutcome": inputs_of(demo)["welloutcome"] | {"LOCATIONS": wells},
    }
    for name, given in tables.items():
        run(name, given, OUTPUT=tmp_path / f"{name}.csv")
        written = (tmp_path / f"{name}.csv").read_text("utf-8")
        assert text in written and not any(
            cell.strip('"').startswith("=") for cell in written.replace("\n", ",").split(",")
        )
        run(name, given, OUTPUT=tmp_path / f"{name}.xlsx")
        cells = [cell for row in openpyxl.load_workbook(tmp_path / f"{name}.xlsx").active for cell in row]
        assert {cell.data_type for cell in cells if cell.value == text} == {"s"}
    for name, given in (
        ("kriging", {"INPUT": wells}),
        ("propertymap", {"WELLS": wells, "NAME_FIELD": "name", "ATTRIBUTES": [demo / "deep.tif"]}),
    ):
        page = Path(run(name, given, FIELD=text, REPORT="TEMPORARY_OUTPUT")["REPORT"]).read_text("utf-8")
        assert "<script" not in page and text.replace("<", "&lt;").replace(">", "&gt;") in page
