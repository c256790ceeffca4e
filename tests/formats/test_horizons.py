import numpy as np
import pytest
from support.files import write_raster
from support.grids import EXPORTS, NORTH_UP, irap_binary

from seiskrig.core.data.survey import Axis
from seiskrig.core.errors import SeisKrigError
from seiskrig.formats.grids.horizons import vertical_factor
from seiskrig.formats.grids.maps import read_surface
from seiskrig.jobs.data.horizon_import import HorizonImportJob


@pytest.mark.parametrize("name", EXPORTS)
def test_export_formats_agree(tmp_path, log, name):
    (tmp_path / "top.dat").write_bytes(EXPORTS[name])
    surface = HorizonImportJob(tmp_path / "top.dat", "").run(log.feedback)
    np.testing.assert_allclose(surface.values, NORTH_UP, atol=1e-6)
    assert surface.grid.transform == (950, 100, 0, 2075, 0, -50)


@pytest.mark.parametrize("data", [irap_binary(30), EXPORTS["irap"].replace(b"3 0 1000", b"3 30 1000")])
def test_irap_turns_anticlockwise_about_its_first_node(tmp_path, log, data):
    (tmp_path / "top.gri").write_bytes(data)
    nodes = 1000 + 2000j + np.array([0, 200, 50j, 50 + 25j]) * np.exp(1j * np.pi / 6)
    values = read_surface(str(tmp_path / "top.gri"), log.feedback).sample(np.column_stack([nodes.real, nodes.imag]))
    np.testing.assert_allclose(values, [1, 3, 4, 3])


@pytest.mark.parametrize(
    ("name", "real", "claimed"),
    [
        ("irap", b"-996 2 ", b"-996 900000000 "),
        ("cps-3", b"2 3\n", b"90000 90000\n"),
        ("zmap", b"2, 3,", b"90000, 90000,"),
    ],
)
def test_a_header_cannot_claim_endless_nodes(tmp_path, log, name, real, claimed):
    (tmp_path / "top.dat").write_bytes(EXPORTS[name].replace(real, claimed))
    with pytest.raises(SeisKrigError, match="nodes; the limit is 250,000,000"):
        read_surface(str(tmp_path / "top.dat"), log.feedback)


def test_sampling_is_bilinear_and_keeps_null_codes_out(tmp_path, log):
    path = write_raster(tmp_path / "top.tif", [[10, 20, -999.25], [30, 40, 1e30]], (0, 10, 0, 20, 0, -10))
    points = np.array([(10, 10), (7.5, 15), (19, 15), (21, 15), (-1, 5), (np.nan, np.nan)])
    np.testing.assert_allclose(
        read_surface(str(path), log.feedback, points).sample(points), [25, 12.5, 20, *[np.nan] * 3]
    )


@pytest.mark.parametrize(
    ("value", "start", "is_time", "factor"),
    [
        (1500, 0, True, 1),
        (-1500, 0, True, -1),
        (1.5, 0, True, 1000),
        (-1.5, 1000, True, -1000),
        (1.5, 0, False, 1),
        (-200, -500, False, 1),
    ],
)
def test_signs_and_seconds_are_recognised_against_the_cube(log, value, start, is_time, factor):
    assert vertical_factor("top", np.array([value, np.nan]), Axis(start, 4, 600), is_time, log.feedback) == factor
    assert bool(log.infos) == (factor != 1)


@pytest.mark.parametrize("row", ["{x} {y} 1050 {i} 300", "{i} {x} {y} 1050.5", "X,Y,Depth,TWT"])
def test_picks_whose_value_column_is_in_doubt_are_refused(tmp_path, log, row):
    header, row = (row + "\n", "{x},{y},1300,1050") if "TWT" in row else ("", row)
    rows = [row.format(i=i, x=500_000.5 + 25 * (i % 3), y=6_000_000.5 + 25 * (i // 3)) for i in range(9)]
    (tmp_path / "picks.txt").write_text(header + "\n".join(rows))
    with pytest.raises(SeisKrigError, match="COLUMNS"):
        HorizonImportJob(tmp_path / "picks.txt", "").run(log.feedback)
