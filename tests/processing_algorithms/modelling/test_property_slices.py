import numpy as np
import pytest
from qgis.core import QgsProcessingContext, QgsProcessingFeatureSourceDefinition, QgsProject, QgsVectorLayer
from support.files import base_at, las_text, reproject, top_at, write_job, write_layer, write_segy, write_surface
from support.running import Listener, plain, read_cube, read_raster
from support.synthetic import layered, rmse

LEVEL = {"POSITIONS": "1090", "METHOD": 1, "WINDOW": 30}


def limits(job):
    return {"TOP": job["HORIZONS"][0], "BASE": job["HORIZONS"][1]}


def log_at(well, position, interval=2.0):
    return np.interp(position + interval * np.arange(-0.4995, 0.5, 0.001), well.log.positions, well.log.values).mean()


@pytest.mark.parametrize("method", range(4))
def test_constant_levels_equal_the_logs_at_the_wells(run, job, case, method):
    measures = dict.fromkeys(("UNKNOWN_SHARE", "MISFIT", "LAGRANGE"), "TEMPORARY_OUTPUT")
    found = run("propertyslices", job | measures, POSITIONS="1060, 1100", METHOD=method)
    values, wells = read_raster(found["OUTPUT"]), case.xy[case.drilled]
    assert values.names == ["PHIE, 1060 ms", "PHIE, 1100 ms"] and values.epsg == "32631"
    np.testing.assert_allclose(values.at(wells), case.truth[case.drilled][:, [30, 50]].T, atol=1e-5)
    for name in ("ERROR", *measures):
        raster = read_raster(found[name])
        assert np.array_equal(np.isnan(raster.values), np.isnan(values.values))
        assert (raster.at(wells) == 0).all() and np.nanmax(np.abs(raster.values)) > 0
    # The rotated survey fills only a part of the north-up raster, and all of that part.
    assert np.isfinite(values.at(case.xy)).all()
    assert np.isfinite(values.values[0]).sum() == pytest.approx(len(case.xy), rel=0.08)
    assert run.log.steps == sorted(run.log.steps) and run.log.steps[-1] == 100


def test_offsets_fractions_and_the_average(run, job, case):
    wells = case.xy[case.drilled]
    tops, bases = top_at(*wells.T), base_at(*wells.T)
    offset = read_raster(run("propertyslices", job, TOP=job["HORIZONS"][0], POSITIONS="-10")["OUTPUT"])
    np.testing.assert_allclose(offset.at(wells)[0], [log_at(w, t - 10) for w, t in zip(case.wells, tops)], atol=1e-4)
    fraction = read_raster(run("propertyslices", job | limits(job), POSITIONS="0.25")["OUTPUT"])
    expected = [log_at(w, t + (b - t) / 4) for w, t, b in zip(case.wells, tops, bases)]
    np.testing.assert_allclose(fraction.at(wells)[0], expected, atol=1e-4)
    average = run("propertyslices", job | limits(job), AVERAGE=True)
    expected = [log_at(w, (t + b) / 2, b - t) for w, t, b in zip(case.wells, tops, bases)]
    np.testing.assert_allclose(read_raster(average["OUTPUT"]).at(wells), [expected], atol=3e-4)
    assert 0 < np.nanmean(read_raster(average["ERROR"]).values) < 0.02


def test_top_and_base_steer_when_there_are_no_horizons(run, job):
    given, implied = (
        run("propertyslices", job | limits(job), HORIZONS=h, METHOD=1) for h in (job["HORIZONS"][::-1], None)
    )
    np.testing.assert_array_equal(read_raster(given["OUTPUT"]).values, read_raster(implied["OUTPUT"]).values)


def test_a_north_up_survey_gives_one_cell_a_trace_and_the_cubes_values(run, tmp_path):
    case = layered(8, 2, turn=0)
    job = write_job(tmp_path, case)
    slices, cube = (
        read_raster(run("propertyslices", job, POSITIONS="1090")["OUTPUT"]),
        read_cube(run("propertycube", job)["OUTPUT"]),
    )
    np.testing.assert_allclose(slices.values[0], cube[:, 45].reshape(18, 20)[::-1], atol=1e-4)
    assert slices.transform == (case.xy[0, 0] - 12.5, 25, 0, case.xy[-1, 1] + 12.5, 0, -25)
    assert read_raster(run("propertyslices", job | LEVEL, CELL_SIZE=10)["OUTPUT"]).transform[1] == 10


def test_wells_and_horizons_in_other_systems(run, job, case, tmp_path):
    plain_run = read_raster(run("propertyslices", job | LEVEL)["OUTPUT"])
    wells = write_layer(
        tmp_path / "wells.geojson",
        reproject(case.xy[case.drilled], 32631, 4326)[:, None],
        "MultiPoint",
        4326,
        name=[w.name.lower().replace("-", " ") for w in case.wells],
    )
    corners, horizons = reproject(case.xy, 32631, 3857), []
    for i, surface in enumerate((top_at, base_at)):

        def moved(x, y, surface=surface, sign=1 - 2 * i):
            return sign * surface(*reproject(np.column_stack([x.ravel(), y.ravel()]), 3857, 32631).T).reshape(x.shape)

        horizons.append(
            write_surface(tmp_path / f"h{i}.tif", moved, corners.min(axis=0) - 80, corners.max(axis=0) + 80, 8, 3857)
        )
    found = run("propertyslices", job | LEVEL, WELLS=wells, SEISMIC_CRS="EPSG:32631", HORIZONS=horizons)
    np.testing.assert_allclose(read_raster(found["OUTPUT"]).values, plain_run.values, atol=3e-4)
    assert "h1 is negative" in run.log.text


def test_seismic_in_arc_seconds(run, job, case, tmp_path):
    cube = write_segy(
        tmp_path / "arc.sgy", case.cubes[0], reproject(case.xy, 32631, 4326) * 36_000, headers={71: -1000, 89: 2}
    )
    found = read_raster(run("propertyslices", job | LEVEL, SEISMIC=cube, SEISMIC_CRS="EPSG:4326")["OUTPUT"])
    assert found.epsg == "32631"
    np.testing.assert_allclose(found.at(case.xy[case.drilled])[0], case.truth[case.drilled, 45], atol=1e-5)


def test_a_selection_and_null_rows(run, job, case, tmp_path):
    names = [well.name for well in case.wells]
    path = write_layer(
        tmp_path / "wells.geojson", [*case.xy[case.drilled], case.xy[0], None], name=[*names, None, "No point"]
    )
    layer = QgsProject.instance().addMapLayer(QgsVectorLayer(str(path), "wells"))
    layer.selectByIds([0, 1, 2, 8, 9])
    run("propertyslices", job | LEVEL, WELLS=QgsProcessingFeatureSourceDefinition(layer.id(), True))
    assert "Wells used (3): W-1, W-2, W-3." in run.log.text
    assert "it has no name" in run.log.text and "it has no geometry" in run.log.text
    QgsProject.instance().removeMapLayer(layer)


def test_a_2d_line_with_wells_beside_it(run, job, case, tmp_path):
    line = write_segy(tmp_path / "line.sgy", case.cubes[0][160:180], case.xy[160:180])
    found = read_raster(run("propertyslices", job | LEVEL, SEISMIC=line, WELL_DISTANCE=400)["OUTPUT"])
    assert "Wells used (8)" in run.log.text
    assert np.isfinite(found.at(case.xy[160:180])).all() and np.isfinite(found.values).sum() < 45


@pytest.mark.parametrize(("unit", "size", "system"), [("M", 1.0, 1), ("FT", 0.3048, 1), ("M", 1.0, 2)])
def test_a_depth_cube_uses_true_vertical_depth_below_sea_level(run, job, case, tmp_path, unit, size, system):
    """The first well leans 60 degrees above 300 m, so its measured depths are 300 m more than vertical."""
    for name in ("logs", "paths"):
        (tmp_path / name).mkdir()
    cube_size = 0.3048 if system == 2 else 1
    for i, well in enumerate(case.wells):
        md = well.log.positions * cube_size + 31 + 100 * (i == 0)
        text = las_text(
            well.name, md / size, {"PHIE.V/V": well.log.values}, f"DEPT.{unit}", f"EKB.{unit} {31 / size} :"
        )
        (tmp_path / f"logs/{well.name}.las").write_text(text)
    rows = [(0, 0, 0, 0), (86.6025, 0, 50, 100), (0, 0, 100, 200), (0, 0, 3000, 3100)]
    np.savetxt(tmp_path / "paths/W-1.txt", rows, header="DX (m),DY (m),TVD (m),MD (m)", delimiter=",", comments="")
    cube = write_segy(tmp_path / "depth.sgy", case.cubes[0], case.xy, binary={3255: system})
    changes = {
        "SEISMIC": cube,
        "DOMAIN": 1,
        "LOGS": tmp_path / "logs",
        "TIME_DEPTH": None,
        "DEVIATION": tmp_path / "paths",
    }
    found, expected = (read_raster(run("propertyslices", job | LEVEL | more)["OUTPUT"]) for more in (changes, {}))
    assert found.names == ["PHIE, 1090 ft" if system == 2 else "PHIE, 1090 m"]
    np.testing.assert_allclose(found.values, expected.values, atol=1e-4)


def test_logs_in_time_from_long_and_wide_tables(run, job, case, tmp_path):
    times = case.wells[0].log.positions
    long = ["well;TWT (ms);PHIE"] + [
        f"{w.name};{t};{v:.6f}".replace(".", ",") for w in case.wells for t, v in zip(times, w.log.values)
    ]
    wide = ["Well,X,Y," + ",".join(f"{1.2 * t:.2f}" for t in times)] + [
        f"{w.name},0,0," + ",".join(f"{v:.6f}" for v in w.log.values) for w in case.wells
    ]
    expected = read_raster(run("propertyslices", job | LEVEL)["OUTPUT"]).values
    for lines, tables in ((long, None), (wide, job["TIME_DEPTH"])):
        (tmp_path / "logs.csv").write_text("\n".join(lines))
        found = run("propertyslices", job | LEVEL, LOGS=None, LOG_TABLE=tmp_path / "logs.csv", TIME_DEPTH=tables)
        np.testing.assert_allclose(read_raster(found["OUTPUT"]).values, expected, atol=1e-5)


def test_outputs_load_named_and_styled(run, job):
    import processing

    project = QgsProject.instance()
    project.removeAllMapLayers()
    context = QgsProcessingContext()
    context.setProject(project)
    outputs = {"OUTPUT": "TEMPORARY_OUTPUT", "ERROR": "TEMPORARY_OUTPUT"}
    processing.runAndLoadResults("seiskrig:propertyslices", plain(job | LEVEL | outputs), Listener(), context)
    layers = {layer.name(): layer.renderer() for layer in project.mapLayers().values()}
    assert set(layers) == {"PHIE, 1090 ms", "PHIE error, 1090 ms"}
    ramps = [layers[name].shader().rasterShaderFunction().colorRampItemList() for name in sorted(layers)]
    assert [ramp[0].color.name() for ramp in ramps] == ["#fff7ec", "#440154"]
    assert ramps[0][0].value == 0 and 0.05 < ramps[1][0].value < ramps[1][-1].value < 0.35
    project.removeAllMapLayers()


def test_the_chosen_settings_repeat_the_run(run, job, case):
    first = run("propertyslices", job, POSITIONS="1090")
    chosen = {name[7:]: value for name, value in first.items() if name.startswith("CHOSEN_")}
    assert (
        set(chosen) == {"WINDOW", "BLEND", "RANGE", "RIDGE", "PASSES"}
        and "To repeat this run, give WINDOW=" in run.log.text
    )
    again = read_raster(run("propertyslices", job | chosen, POSITIONS="1090")["OUTPUT"])
    np.testing.assert_array_equal(read_raster(first["OUTPUT"]).values, again.values)
    assert rmse(again.at(case.xy)[0], case.truth[:, 45]) < 0.6 * case.truth.std()
