"""Every kind of output against a failed write, a cancel and each spelling of an input."""

import os
import resource
import signal
import stat
import subprocess
import sys
import zipfile
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal, ogr
from qgis.core import (
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsProperty,
    QgsRasterLayer,
    QgsRemappingSinkDefinition,
    QgsVectorLayer,
)
from support.files import vector_vrt, write_job, write_layer, write_raster
from support.running import read_raster, rows_of
from support.synthetic import ORIGIN, layered

from seiskrig.processing_algorithms.framework import sinks

GRID = (ORIGIN[0], 10, 0, ORIGIN[1] + 600, 0, -10)


def table(path, name):
    return f"ogr:dbname='{path}' table=\"{name}\" (geom)"


def contents(folder):
    """Every file's bytes, and for a database its rows, since SQLite counts even a transaction that is taken back."""

    def read(path):
        if path.suffix not in (".gpkg", ".sqlite"):
            return path.read_bytes()
        database = ogr.Open(str(path))
        return {layer.GetName(): [row.ExportToJson() for row in layer] for layer in database}

    return {str(path.relative_to(folder)): path.is_file() and read(path) for path in folder.rglob("*")}


@contextmanager
def files_limited_to(size):
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


@pytest.fixture(scope="module")
def given(tmp_path_factory):
    folder, random = tmp_path_factory.mktemp("inputs"), np.random.default_rng(0)
    study = write_job(folder, layered(wells=4))
    xy = ORIGIN + random.uniform(50, 550, (30, 2))
    maps = [write_raster(folder / f"map{i}.tif", 1500 + random.normal(size=(60, 60)), GRID) for i in range(2)]
    points = write_layer(folder / "tops.geojson", xy, z=(xy[:, 0] - ORIGIN[0]).tolist())
    return {"study": study, "maps": maps, "points": points}


def job(algorithm, given, second):
    """Two sets of inputs for each algorithm, which give different outputs."""
    study, raster = given["study"] | {"METHOD": 1, "WINDOW": 20 + 10 * second}, given["maps"][second]
    return {
        "closures": {"HORIZON": raster},
        "wavelet": {"INPUT": raster},
        "exportgrid": {"INPUT": raster},
        "propertycube": study,
        "explorationcost": {"WELL_COST": 500 + second},
        "tiewells": given["study"] | {"MAX_SHIFT": 4 + second},
    }[algorithm]


# The algorithm, its output, and the destination in a folder.
KINDS = {
    **{
        ending: ("closures", "OUTPUT", f"{{}}/out.{ending}")
        for ending in ("gpkg", "shp", "xlsx", "ods", "geojson", "csv", "gml", "sqlite", "tab")
    },
    "dots in the name": ("closures", "OUTPUT", "{}/out.v2.gpkg"),
    "an ending that QGIS adds to": ("closures", "OUTPUT", "{}/out.json"),
    "no ending": ("closures", "OUTPUT", "{}/out"),
    "table": ("closures", "OUTPUT", table("{}/data.gpkg", "traps")),
    "file with other layers": ("closures", "OUTPUT", "{}/data.gpkg"),
    "csv as a database": ("closures", "OUTPUT", "ogr:dbname='{}/out.csv'"),
    "raster": ("wavelet", "OUTPUT", "{}/out.tif"),
    "grid": ("exportgrid", "OUTPUT", "{}/out.dat"),
    "cube": ("propertycube", "OUTPUT", "{}/out.sgy"),
    "report": ("explorationcost", "REPORT", "{}/out.html"),
    "folder": ("tiewells", "OUTPUT", "{}/tables"),
}


@pytest.fixture
def folder(tmp_path, given):
    gdal.VectorTranslate(str(tmp_path / "data.gpkg"), str(given["points"]), layerName="wells")
    gdal.VectorTranslate(str(tmp_path / "data.gpkg"), str(given["points"]), layerName="other", accessMode="update")
    return tmp_path


@pytest.mark.parametrize("kind", KINDS)
def test_a_failed_write_or_a_cancel_leaves_the_old_output_whole(run, given, folder, tmp_path_factory, kind):
    algorithm, name, pattern = KINDS[kind]
    output, elsewhere = {name: pattern.format(folder)}, tmp_path_factory.mktemp("sizes")
    run(algorithm, job(algorithm, given, 0), **output)
    run(algorithm, job(algorithm, given, 1), **{name: pattern.format(elsewhere)})
    old, size = contents(folder), max(path.stat().st_size for path in elsewhere.rglob("*") if path.is_file())
    # Zipped and dated files vary by a few bytes from run to run.
    for limit in (size // 2, size - (200 if kind in ("xlsx", "ods") else 1)):
        with files_limited_to(limit), pytest.raises(QgsProcessingException, match="room"):
            run(algorithm, job(algorithm, given, 1), **output)
        assert contents(folder) == old
    with pytest.raises(QgsProcessingException, match="cancelled"):
        run(algorithm, job(algorithm, given, 1), cancel_at=100, **output)
    assert contents(folder) == old

    result = run(algorithm, job(algorithm, given, 1), **output)
    new = contents(folder)
    assert set(new) == set(old) and (new != old or kind == "folder")
    assert all(new["data.gpkg"][layer] == old["data.gpkg"][layer] for layer in ("wells", "other"))
    if algorithm == "closures":
        assert len(rows_of(result[name])) == result["COUNT"] > 100


@pytest.mark.parametrize("first", ["{}/out.csv", "{}/out.shp", table("{}/data.gpkg", "traps"), "{}/small.gpkg"])
@pytest.mark.parametrize("trouble", ["write", "cancel", "move", "database"])
def test_trouble_with_the_second_layer_leaves_the_first_as_it_was(run, given, folder, monkeypatch, first, trouble):
    second = table(folder / "data.gpkg", "spills") if trouble == "database" else folder / "spills.geojson"
    outputs = {"OUTPUT": first.format(folder), "SPILLS": second}
    run("closures", HORIZON=given["maps"][0], **outputs)
    old, feature, holder = contents(folder), sinks._feature, None

    def on_points(fields, shape, *row):
        if isinstance(shape, list) and trouble == "cancel":
            run.log.cancel()
        elif isinstance(shape, list):
            resource.setrlimit(resource.RLIMIT_FSIZE, (5000, resource.RLIM_INFINITY))
        return feature(fields, shape, *row)

    if trouble == "move":
        refuse(monkeypatch, second, writing=True)
    elif trouble == "database":
        monkeypatch.setenv("SQLITE_BUSY_TIMEOUT", "10")
        holder = ogr.Open(str(folder / "data.gpkg"), 1)
        holder.ExecuteSQL("BEGIN IMMEDIATE")
    else:
        monkeypatch.setattr(sinks, "_feature", on_points)
    with files_limited_to(resource.RLIM_INFINITY), pytest.raises(QgsProcessingException, match=r"cancelled|written"):
        run("closures", HORIZON=given["maps"][1], **outputs)
    monkeypatch.undo()
    del holder
    assert contents(folder) == old


def test_a_database_too_large_to_grow_is_not_touched(run, given, folder):
    database = ogr.Open(str(folder / "data.gpkg"), 1)
    database.ExecuteSQL("CREATE TABLE bulk AS SELECT zeroblob(2000000) AS b")
    del database
    before = (folder / "data.gpkg").read_bytes()
    with files_limited_to(1_000_000), pytest.raises(QgsProcessingException, match="room"):
        run("closures", HORIZON=given["maps"][0], OUTPUT=table(folder / "data.gpkg", "other"))
    assert (folder / "data.gpkg").read_bytes() == before and len(list(folder.iterdir())) == 1


# An input, and an output that would destroy it.
SPELLINGS = [
    ("data.gpkg|layername=wells", "data"),
    ("data.gpkg|layername=wells", "data.gpkg"),
    ("data.gpkg|layername=wells", "./sub/../data.gpkg"),
    ("data.gpkg|layername=wells", "link.gpkg"),
    ("data.gpkg|layername=wells", "data.gpkg|layername=wells"),
    ("data.gpkg|layername=wells", table("data.gpkg", "WELLS")),
    ("data.gpkg|layername=wells", "ogr:dbname='data.gpkg'"),
    ("data.gpkg|layername=wells", "ogr:data.gpkg"),
    ("data.gpkg|layername=WELLS", table("link.gpkg", "wells")),
    ("data.gpkg", table("data.gpkg", "wells")),
    ("data.gpkg|layerid=1", table("data.gpkg", "other")),
    ("data.gpkg|layername=wells|subset=z > 0", table("data.gpkg", "wells")),
    ("data.gpkg|layername=wells|subset=fid IN (SELECT fid FROM other)", table("data.gpkg", "other")),
    ("wells.shp", "wells.SHP"),
    ("wells.shp", table("wells.shp", "anything")),
    ("shapes", "shapes/wells.shp"),
    ("wells.vrt", "wells.shp"),
    ("outer.vrt", "wells.shp"),
    ("data.vrt", table("data.gpkg", "wells")),
    ("wells.geojson", "hard.geojson"),
    ("csv", "wells.csv"),
    ("selection", "data"),
    ("virtual", "wells.shp"),
]


@pytest.mark.parametrize(("source", "output"), SPELLINGS)
def test_no_spelling_of_an_input_layer_is_overwritten(run, given, folder, monkeypatch, source, output):
    monkeypatch.chdir(folder)
    for made in ("sub", "shapes"):
        (folder / made).mkdir()
    for name in ("wells.shp", "shapes/wells.shp", "wells.geojson"):
        gdal.VectorTranslate(name, str(given["points"]))
    gdal.VectorTranslate("wells.csv", str(given["points"]), layerCreationOptions=["GEOMETRY=AS_XY"])
    for name, text in (
        ("wells", ("wells.shp", "wells")),
        ("outer", ("wells.vrt", "v")),
        ("data", ("data.gpkg", "wells")),
    ):
        Path(f"{name}.vrt").write_text(vector_vrt(*text))
    Path("link.gpkg").symlink_to("data.gpkg")
    os.link("wells.geojson", "hard.geojson")
    layer = {
        "csv": lambda: QgsVectorLayer(
            f"file://{folder}/wells.csv?xField=X&yField=Y&crs=EPSG:32631", "w", "delimitedtext"
        ),
        "selection": lambda: QgsProcessingFeatureSourceDefinition(
            f"{folder}/data.gpkg|layername=wells", featureLimit=20
        ),
        "virtual": lambda: QgsVectorLayer(f"?layer=ogr:{folder}/wells.shp:w&query=SELECT * FROM w", "v", "virtual"),
    }.get(source, lambda: f"{folder}/{source}")()
    old = {name: data for name, data in contents(folder).items() if not name.endswith(("-wal", "-shm"))}
    with pytest.raises(QgsProcessingException, match=r"VALIDATION .* also an input"):
        run("kriging", INPUT=layer, FIELD="z", CELL_SIZE=100, VALIDATION=output)
    assert old.items() <= contents(folder).items()


@pytest.mark.parametrize(
    "source", ["{}/map.tif", "{}/map.vrt", "{}/outer.vrt", "GTIFF_DIR:1:{}/map.tif", "/vsizip/{}/zip.tif.zip/map.tif"]
)
def test_no_spelling_of_an_input_raster_is_overwritten(run, given, folder, monkeypatch, source):
    monkeypatch.chdir(folder)
    gdal.Translate("map.tif", str(given["maps"][0]))
    gdal.BuildVRT(str(folder / "map.vrt"), [str(folder / "map.tif")]).FlushCache()
    gdal.BuildVRT(str(folder / "outer.vrt"), [str(folder / "map.vrt")]).FlushCache()
    with zipfile.ZipFile("zip.tif.zip", "w") as archive:
        archive.write("map.tif")
    zipped = "zip" in source
    layer = QgsRasterLayer(source.format(folder), "map")
    assert layer.isValid()
    with pytest.raises(QgsProcessingException, match="also an input"):
        run("exportgrid", INPUT=layer, OUTPUT="zip.tif.zip" if zipped else "map.tif")


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (table("data.gpkg", "a"), table("./data.gpkg", "A")),
        (table("new.gpkg", "a"), "new"),
        ("new.shp", "new.SHP"),
        ("new.csv", "ogr:dbname='new.csv'"),
    ],
)
def test_two_outputs_cannot_share_a_destination(run, given, folder, monkeypatch, one, other):
    monkeypatch.chdir(folder)
    old = contents(folder)
    with pytest.raises(QgsProcessingException, match=r"CRESTS .* also OUTPUT"):
        run("closures", HORIZON=given["maps"][0], OUTPUT=one, CRESTS=other)
    assert contents(folder) == old


@pytest.mark.parametrize("ending", ["json", "mif", "geojsonl", "dbf"])
def test_a_file_that_is_named_but_not_written_is_left_alone(run, given, tmp_path, ending):
    gdal.VectorTranslate(str(tmp_path / "wells.shp"), str(given["points"]))
    (named := tmp_path / f"wells.{ending}").touch()
    old = contents(tmp_path)
    found = run("kriging", INPUT=tmp_path / "wells.shp", FIELD="z", CELL_SIZE=100, VALIDATION=named)
    assert len(rows_of(found["VALIDATION"])) == 30
    assert found["VALIDATION"] == str(named) or old.items() <= contents(tmp_path).items()


@pytest.mark.parametrize("file", ["data.gpkg", "new.gpkg", "new.v2.gpkg"])
def test_several_tables_go_into_one_geopackage(run, given, folder, file):
    path = folder / file
    found = run("closures", HORIZON=given["maps"][0], OUTPUT=table(path, "traps"), CRESTS=table(path, "my crests"))
    assert (found["OUTPUT"], found["CRESTS"]) == (f"{path}|layername=traps", f"{path}|layername=my crests")
    assert len(rows_of(found["OUTPUT"])) == len(rows_of(found["CRESTS"])) == found["COUNT"]
    assert QgsVectorLayer(found["OUTPUT"]).crs().authid() == "EPSG:32631"


def test_a_table_is_written_beside_its_input_while_that_is_open(run, folder):
    path = folder / "data.gpkg"
    wells, other = (
        QgsProject.instance().addMapLayer(QgsVectorLayer(f"{path}|layername={n}")) for n in ("wells", "other")
    )
    try:
        run("kriging", INPUT=wells, FIELD="z", CELL_SIZE=100, VALIDATION=table(path, "Other"))
        assert len(rows_of(wells)) == 30 and "residual" in rows_of(other)[0]
        other.startEditing()
        with pytest.raises(QgsProcessingException, match="being edited"):
            run("kriging", INPUT=wells, FIELD="z", CELL_SIZE=100, VALIDATION=table(path, "other"))
    finally:
        QgsProject.instance().clear()


def test_saved_edits_survive_in_a_geopackage_whose_raster_is_loaded(run, given, folder):
    path, project = folder / "data.gpkg", QgsProject.instance()
    gdal.Translate(str(path), str(given["maps"][0]), creationOptions=["RASTER_TABLE=depth", "APPEND_SUBDATASET=YES"])
    try:
        assert project.addMapLayer(QgsRasterLayer(str(path), "depth")).isValid()
        wells, other = (project.addMapLayer(QgsVectorLayer(f"{path}|layername={name}")) for name in ("wells", "other"))
        assert other.startEditing()  # this keeps all changes to the file in its journal
        assert wells.startEditing() and wells.deleteFeature(1) and wells.commitChanges()
        found = run("closures", HORIZON=given["maps"][0], OUTPUT=table(path, "traps"))
        assert other.deleteFeature(1) and other.commitChanges()
    finally:
        project.clear()
    assert [len(rows_of(f"{path}|layername={name}")) for name in ("wells", "other")] == [29, 29]
    assert len(rows_of(found["OUTPUT"])) == found["COUNT"]


@pytest.mark.parametrize("file", ["out.shp", "out.geojson", "out.gpkg"])
def test_a_loaded_vector_layer_shows_what_replaced_it(run, given, folder, file):
    first = run("closures", HORIZON=given["maps"][0], OUTPUT=folder / file)
    layer = QgsProject.instance().addMapLayer(QgsVectorLayer(first["OUTPUT"]))
    try:
        assert len(rows_of(layer)) == first["COUNT"]
        second = run("closures", HORIZON=given["maps"][1], MIN_AMPLITUDE=0.5, OUTPUT=folder / file)
        assert len(rows_of(layer)) == second["COUNT"] < first["COUNT"] and second["OUTPUT"] == str(folder / file)
    finally:
        QgsProject.instance().clear()


@pytest.mark.parametrize("destination", ["{}/data.gpkg|layername=other", "{}/a.b.gpkg|layername=other", "{}/other.shp"])
def test_features_can_be_appended_to_a_layer(run, given, folder, destination):
    gdal.VectorTranslate(str(folder / "a.b.gpkg"), str(folder / "data.gpkg"))
    gdal.VectorTranslate(str(folder / "other.shp"), str(given["points"]))
    source, mapping = destination.format(folder), QgsRemappingSinkDefinition()
    layer = QgsVectorLayer(source)
    mapping.setDestinationFields(layer.fields())
    mapping.setDestinationWkbType(layer.wkbType())
    mapping.setDestinationCrs(layer.crs())
    mapping.addMappedField("z", QgsProperty.fromField("crest"))
    del layer
    appended = QgsProcessingOutputLayerDefinition(source)
    appended.setRemappingDefinition(mapping)
    found = run("closures", HORIZON=given["maps"][0], CRESTS=appended)
    values = np.array([row["z"] for row in rows_of(source)])
    assert (len(values), (values > 1400).sum()) == (30 + found["COUNT"], found["COUNT"])


def test_a_csv_named_as_a_database_keeps_text_as_text(run, given, tmp_path):
    points = write_layer(tmp_path / "p.geojson", [ORIGIN + 100], name=["=1+1"])
    output = f"ogr:dbname='{tmp_path}/y.csv' table=\"y\""
    run("extracttraces", SEISMIC=given["study"]["SEISMIC"], POINTS=points, NAME_FIELD="name", OUTPUT=output)
    assert (tmp_path / "y.csv").read_text().splitlines()[1].startswith("'=1+1")


@pytest.mark.parametrize(("algorithm", "file"), [("wavelet", "out.tif"), ("closures", "out.csv")])
def test_a_link_stays_a_link_and_a_private_file_stays_private(run, given, tmp_path, algorithm, file):
    (tmp_path / "share").mkdir()
    (real := tmp_path / "share" / f"real-{file}").write_text("old")
    real.chmod(0o600)
    (tmp_path / file).symlink_to(real)
    run(algorithm, job(algorithm, given, 0), OUTPUT=tmp_path / file)
    assert (tmp_path / file).is_symlink() and real.stat().st_size > 1000 and stat.S_IMODE(real.stat().st_mode) == 0o600
    assert sorted(path.name for path in tmp_path.rglob("*")) == [file, real.name, "share"]


def test_a_special_file_is_not_replaced(run, tmp_path):
    os.mkfifo(tmp_path / "pipe.html")
    with pytest.raises(QgsProcessingException, match="not a plain file"):
        run("explorationcost", REPORT=tmp_path / "pipe.html")


@pytest.mark.parametrize("options", [{"USE_RRD": "YES"}, {}])
def test_old_pyramids_and_masks_do_not_apply_to_a_new_raster(run, given, tmp_path, options):
    path = write_raster(tmp_path / "out.tif", np.full((60, 60), 7.0), GRID)
    for name, value in (options | {"GDAL_TIFF_INTERNAL_MASK": "NO"}).items():
        gdal.SetThreadLocalConfigOption(name, value)
    old = gdal.Open(str(path))
    old.BuildOverviews("NEAREST", [2])
    old.CreateMaskBand(gdal.GMF_PER_DATASET)
    del old
    for name in (*options, "GDAL_TIFF_INTERNAL_MASK"):
        gdal.SetThreadLocalConfigOption(name, None)
    assert len(list(tmp_path.iterdir())) >= 3
    run("wavelet", INPUT=given["maps"][0], OUTPUT=path)
    assert list(tmp_path.iterdir()) == [path]


def refuse(monkeypatch, *paths, writing=False):
    """As Windows does while GDAL has a file open: it can be neither replaced, renamed nor deleted."""
    held = {str(path) for path in paths}

    def guarded(call, count=2):
        def guard(*arguments, **options):
            if held & set(map(str, arguments[:count])):
                raise PermissionError(13, "The file is in use")
            return call(*arguments, **options)

        return guard

    for name in ("replace", "rename", "unlink"):
        monkeypatch.setattr(Path, name, guarded(getattr(Path, name)))
    if writing:
        monkeypatch.setattr(Path, "open", guarded(Path.open, 1))


def test_a_raster_that_cannot_be_replaced_is_written_in_place(run, given, tmp_path, monkeypatch):
    path = write_raster(tmp_path / "out.tif", np.full((200, 200), 7.0), GRID)
    gdal.Open(str(path)).BuildOverviews("NEAREST", [2])
    expected = read_raster(run("wavelet", INPUT=given["maps"][0])["OUTPUT"]).values
    refuse(monkeypatch, path, tmp_path / "out.tif.ovr")
    run("wavelet", INPUT=given["maps"][0], OUTPUT=path)
    assert np.array_equal(read_raster(path).values, expected) and not (tmp_path / "out.tif.ovr").stat().st_size
    assert len(list(tmp_path.iterdir())) == 2


def test_the_drafts_of_a_killed_run_are_cleared_but_not_those_of_a_live_one(run, tmp_path):
    script = (
        "import sys; from pathlib import Path; from seiskrig.formats.saving.staging import Stage\n"
        "stage = Stage(); stage.file('OUTPUT', Path(sys.argv[1])).write_text('half'); print(flush=True); input()"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script, tmp_path / "cube.sgy"], **pipes) as other:
        other.stdout.readline()
        (loose := tmp_path / ".cube.0123abcd.part.sgy").touch()
        os.utime(loose, (0, 0))
        run("explorationcost", REPORT=tmp_path / "a.html")
        assert [path.read_text() for path in tmp_path.rglob("*.sgy")] == ["half"]
        other.send_signal(signal.SIGKILL)
    run("explorationcost", REPORT=tmp_path / "a.html")
    assert [path.name for path in tmp_path.iterdir()] == ["a.html"]
