"""Classes, the logarithmic scale, and LOW and HIGH, against a known truth."""

from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsProcessingException
from support.files import las_text, write_job, write_layer, write_surface
from support.running import read_cube, read_raster, rows_of
from support.synthetic import layered

from seiskrig.formats.segy.layout import read_layout
from seiskrig.jobs.viewer.meaning import Meaning

CASE = layered(10, 2, seed=21)
BLIND = np.setdiff1d(np.arange(len(CASE.xy)), CASE.drilled)
CUTS, CODES = (0.17, 0.23), np.array([7, 1, 3])  # the codes are not in the order of the rock
TRUE = np.digitize(CASE.truth, CUTS)
BOTH = {"LOW": "TEMPORARY_OUTPUT", "HIGH": "TEMPORARY_OUTPUT", "ERROR": "TEMPORARY_OUTPUT"}


def write_logs(folder, change=lambda name, curves: None):
    for well in CASE.wells:
        values = well.log.values
        curves = {
            "PHIE.V/V": values,
            "FACIES.": 1.0 * CODES[np.digitize(values, CUTS)],
            "PERM.MD": 10 ** (20 * values - 2),
        }
        change(well.name, curves)
        (folder / f"{well.name}.las").write_text(las_text(well.name, 1.2 * well.log.positions, curves))


@pytest.fixture
def job(tmp_path):
    job = write_job(tmp_path, CASE)
    write_logs(job["LOGS"])
    return job


def facies_cube(run, job, folder, **more):
    found = run("faciescube", job | {"CURVE": "FACIES"} | more, PROBABILITY=folder)
    return read_cube(found["OUTPUT"]), {int(path.stem[6:]): read_cube(path) for path in folder.glob("class_*.sgy")}


def skill(chances):
    truth = np.array([TRUE[BLIND] == k for k in range(3)])
    usual = truth.mean(axis=(1, 2), keepdims=True)
    return 1 - np.mean((chances[:, BLIND] - truth) ** 2) / np.mean((usual - truth) ** 2)


def test_probabilities_sum_to_one_are_calibrated_and_beat_the_wells_alone(run, job, tmp_path):
    likeliest, by_code = facies_cube(run, job, tmp_path / "a")
    chances = np.array([by_code[code] for code in CODES])
    assert set(by_code) == {1, 3, 7} and chances.min() >= 0
    np.testing.assert_allclose(chances.sum(axis=0), 1, atol=1e-5)
    np.testing.assert_array_equal(
        np.take_along_axis(chances, (likeliest[..., None] == CODES).argmax(-1)[None], 0)[0], chances.max(axis=0)
    )
    alone = facies_cube(run, job, tmp_path / "b", METHOD=3)[1]
    assert skill(chances) > 0.15 + skill(np.array([alone[code] for code in CODES])) > 0.15
    stated, truth = chances[:, BLIND].ravel(), np.array([TRUE[BLIND] == k for k in range(3)]).ravel()
    for fifth in range(5):
        rows = np.minimum(stated * 5, 4).astype(int) == fifth
        assert abs(stated[rows].mean() - truth[rows].mean()) < 0.1


def test_at_a_well_they_are_its_log(run, job, tmp_path):
    by_code = facies_cube(run, job, tmp_path / "a", TIES=1)[1]
    parts = CASE.axis.positions[:, None] + np.linspace(-0.995, 0.995, 200)
    for trace, well in zip(CASE.drilled, CASE.wells):
        own = np.interp(parts, well.log.positions, well.log.values >= CUTS[1]).mean(axis=1)
        np.testing.assert_allclose(by_code[3][trace], own, atol=0.13)  # a value can round across the cut-off
        assert np.abs(by_code[3][trace] - own).mean() < 0.005


def test_the_codes_own_numbers_do_not_matter(run, job, tmp_path):
    before = facies_cube(run, job, tmp_path / "a")[1]
    write_logs(job["LOGS"], lambda name, curves: curves.update({"FACIES.": (curves["FACIES."] * 3) % 10 - 2}))
    after = facies_cube(run, job, tmp_path / "b")[1]
    for code in CODES:
        assert np.abs(before[code] - after[code * 3 % 10 - 2]).mean() < 0.002


def test_slices_are_the_cube_with_a_band_for_each_class_of_each_slice(run, job, tmp_path):
    job |= {"CURVE": "PHIE", "CUTOFFS": "0.17, 0.23"}
    likeliest, by_code = facies_cube(run, job, tmp_path / "a", CURVE="PHIE")
    found = run("faciesslices", job, POSITIONS="1080, 1100", CELL_SIZE=10, PROBABILITY="TEMPORARY_OUTPUT")
    chances = read_raster(found["PROBABILITY"])
    assert chances.names == [f"PHIE probability of class {k}, {at} ms" for at in (1080, 1100) for k in range(3)]
    expected = np.array([by_code[k][:, sample] for sample in (40, 50) for k in range(3)])
    assert np.abs(chances.at(CASE.xy) - expected).max() < 0.05
    assert np.mean(read_raster(found["OUTPUT"]).at(CASE.xy) == likeliest[:, [40, 50]].T) > 0.99
    thick = run("faciesslices", job, POSITIONS="1080", CELL_SIZE=10, SAMPLE_INTERVAL=10, PROBABILITY="TEMPORARY_OUTPUT")
    means = [by_code[k][:, 38:43].mean(axis=1) for k in range(3)]
    assert np.abs(read_raster(thick["PROBABILITY"]).at(CASE.xy) - means).max() < 0.02


def test_the_report_has_the_skill_the_confusion_and_the_reliability(run, job, tmp_path):
    run("faciesslices", job, CURVE="FACIES", POSITIONS="1080", REPORT=tmp_path / "r.html")
    page = (tmp_path / "r.html").read_text()
    for text in (
        "The seismic helps",
        "Skill over wells only",
        "<h2>Confusion",
        "<td>Class 7",
        "Observed shares against",
    ):
        assert text in page


def test_a_class_in_one_well_or_in_none(run, job, tmp_path):
    def lone(name, curves):
        curves["FACIES."][200:240] = 9 if name == "W-3" else curves["FACIES."][200:240]

    write_logs(job["LOGS"], lone)
    likeliest, by_code = facies_cube(run, job, tmp_path / "a", TIES=1)
    assert "Class 9 is met only in well W-3" in run.log.text
    assert likeliest[CASE.drilled[2], 25] == 9 and by_code[9][BLIND].mean() < 0.03
    likeliest, by_code = facies_cube(run, job, tmp_path / "b", CURVE="PHIE", CUTOFFS="0.2, 25")
    assert "Class 2 is met in no well" in run.log.text and not by_code[2].any() and set(likeliest.ravel()) == {0, 1}
    np.testing.assert_allclose(by_code[0] + by_code[1], 1, atol=1e-5)


@pytest.mark.parametrize("wells", [1, 2])
def test_with_few_wells_no_class_is_certain_far_from_them(run, job, tmp_path, wells):
    names = [well.name for well in CASE.wells[:wells]]
    layer = write_layer(tmp_path / "few.geojson", CASE.xy[CASE.drilled[:wells]], name=names)
    chances = np.array([*facies_cube(run, job, tmp_path / "a", WELLS=layer, REPORT=tmp_path / "r.html")[1].values()])
    np.testing.assert_allclose(chances.sum(axis=0), 1, atol=1e-5)
    assert np.median(chances.max(axis=0)) < 0.8 and "could not be tested" in run.log.text


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ({}, "PHIE does not hold class codes.*CUTOFFS"),
        ({"CUTOFFS": "0.2, 0.1"}, "CUTOFFS must be .* that rise"),
        ({"CURVE": "PERM", "SCALE": 1, "CUTOFFS": "0, 10"}, "cut-off of 0 has no logarithm"),
    ],
)
def test_classes_that_cannot_be_made_are_refused(run, job, more, message):
    with pytest.raises(QgsProcessingException, match=message):
        run("faciesslices", job | more, POSITIONS="1080")


@pytest.mark.parametrize(
    ("more", "warning"),
    [
        ({"CURVE": "FACIES"}, "class codes (1, 3, 7)"),
        ({"CURVE": "PERM"}, "spans decades"),
        ({}, ""),
        ({"CURVE": "PERM", "SCALE": 1}, ""),
    ],
)
def test_a_curve_that_should_not_be_averaged_is_flagged(run, job, more, warning):
    run("propertyslices", job | more, POSITIONS="1080", METHOD=3)
    flags = [line for line in run.log.warnings if "class codes" in line or "spans decades" in line]
    assert [warning in line for line in flags] == [True] * bool(warning)


def test_the_logarithmic_scale_is_the_linear_one_on_logarithms(run, job):
    """The logarithm of PERM is a straight line in PHIE, and the engine does not depend on a log's unit."""
    runs = [run("propertycube", job | BOTH | more) for more in ({}, {"CURVE": "PERM", "SCALE": 1})]
    plain, decades = ({name: read_cube(found[name]) for name in ("OUTPUT", *BOTH)} for found in runs)
    for name in ("OUTPUT", "LOW", "HIGH"):
        assert np.abs(np.log10(decades[name]) - (20 * plain[name] - 2)).mean() < 0.01
    assert np.abs(decades["ERROR"] - 20 * plain["ERROR"]).mean() < 0.01
    assert (plain["LOW"] <= plain["OUTPUT"]).all() and (plain["OUTPUT"] <= plain["HIGH"]).all()
    assert 0.72 < np.mean(((plain["LOW"] <= CASE.truth) & (plain["HIGH"] >= CASE.truth))[BLIND]) < 0.88
    np.testing.assert_allclose(plain["LOW"][CASE.drilled], plain["HIGH"][CASE.drilled])
    assert "ERROR (DECADES)" in Path(runs[1]["ERROR"]).read_bytes()[:80].decode("cp037").upper()


def test_the_viewer_knows_what_each_cube_holds(run, job, tmp_path):
    job |= {"CURVE": "PERM", "SCALE": 1, "METHOD": 3}
    cubes = run("propertycube", job | BOTH) | {"CLASS": run("faciescube", job, CUTOFFS="10, 500")["OUTPUT"]}
    found = {name: Meaning.of(read_layout(Path(cubes[name]))) for name in ("LOW", "ERROR", "CLASS")}
    assert all(one.curve == "PERM" for one in found.values())
    assert [one.logarithmic for one in found.values()] == [True, False, False] and found["CLASS"].cutoffs == (10, 500)


def test_limits_are_lopsided_next_to_a_bound_and_do_not_pass_it(run, job):
    write_logs(job["LOGS"], lambda name, curves: curves.update({"PHIE.V/V": np.maximum(curves["PHIE.V/V"] - 0.22, 0)}))
    found = run("propertycube", job | BOTH, METHOD=3)
    value, error, low, high = (read_cube(found[name])[BLIND] for name in ("OUTPUT", "ERROR", "LOW", "HIGH"))
    assert low.min() == 0 and np.mean(value < 1.28 * error) > 0.5 and np.mean(high - value) > 1.5 * np.mean(value - low)
    assert 0.05 < np.mean(np.maximum(CASE.truth[BLIND] - 0.22, 0) > high) < 0.15


def test_zeros_count_as_the_least_value_and_negative_values_are_refused(run, job):
    write_logs(
        job["LOGS"], lambda name, curves: curves.update({"PERM.MD": curves["PERM.MD"] * (curves["PERM.MD"] > 10)})
    )
    job |= {"CURVE": "PERM", "SCALE": 1, "METHOD": 3}
    assert read_cube(run("propertycube", job)["OUTPUT"]).min() == pytest.approx(10, rel=0.01)
    assert "count as the least value above zero" in run.log.text
    write_logs(job["LOGS"], lambda name, curves: curves.update({"PERM.MD": curves["PERM.MD"] - 10}))
    with pytest.raises(QgsProcessingException, match=r"zero or negative.*Set SCALE to linear"):
        run("propertycube", job)


@pytest.mark.parametrize("algorithm", ["kriging", "propertymap"])
def test_maps_from_points_on_a_logarithmic_scale(run, tmp_path, algorithm):
    def decades(x, y):
        return 1 + 2 * np.sin((x - 500_000) / 90) * np.cos((y - 6_000_000) / 120)

    xy = CASE.xy[::7]
    points = write_layer(tmp_path / "p.geojson", xy, k=10 ** decades(*xy.T), log_k=decades(*xy.T))
    guide = write_surface(tmp_path / "a.tif", decades, CASE.xy.min(axis=0) - 20, CASE.xy.max(axis=0) + 20)
    job = {"INPUT": points, "CELL_SIZE": 10} if algorithm == "kriging" else {"WELLS": points, "ATTRIBUTES": [guide]}
    plain, found = (run(algorithm, job | BOTH | more) for more in ({"FIELD": "log_k"}, {"FIELD": "k", "SCALE": 1}))
    for name in ("OUTPUT", *BOTH):
        own, expected = (read_raster(one[name]).values for one in (found, plain))
        np.testing.assert_allclose(own if name == "ERROR" else np.log10(own), expected, atol=2e-3)
    run(algorithm, job, FIELD="k")
    assert "spans decades" in run.log.text and ("is below zero" in run.log.text) == (algorithm == "kriging")


def test_kriging_takes_its_mean_and_gives_its_validation_in_the_values_unit(run, tmp_path):
    points = write_layer(tmp_path / "p.geojson", [(500_000, 6_000_000), (500_900, 6_000_900)], k=[1, 10_000])
    job = {"INPUT": points, "FIELD": "k", "SCALE": 1, "MODEL": "spherical 4 50", "VALIDATION": "TEMPORARY_OUTPUT"}
    found = run("kriging", job | BOTH, MEAN=10, CELL_SIZE=50)
    far = [read_raster(found[name]).at((500_450, 6_000_450))[0, 0] for name in ("OUTPUT", "ERROR", "HIGH")]
    assert far == pytest.approx([10, 2, 10 ** (1 + 2 * 1.28155)], rel=1e-3)
    rows = [[row[name] for name in ("value", "estimate", "residual")] for row in rows_of(found["VALIDATION"])]
    np.testing.assert_allclose(rows, [[1, 10, -1], [10_000, 10, 3]], rtol=1e-6)
