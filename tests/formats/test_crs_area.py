import numpy as np
import pytest
from osgeo import osr
from support.files import reproject

from seiskrig.formats.crs import epsg
from seiskrig.formats.crs_area import outside_area


@pytest.mark.parametrize(
    ("code", "near", "far"),
    [
        (32631, [(3, 54), (11, 58), (3, -2)], [(25, 50), (3, -20)]),
        (32056, [(-106.2, 43.3)], [(-90, 43)]),  # feet
        (3460, [(179, -17), (-179, -17)], [(165, -17)]),  # across the antimeridian
        (27572, [(-4, 48), (9, 42)], [(20, 48)]),  # grads from Paris
        (3031, [(0, -90), (170, -70)], [(0, -30)]),
        (4230, [(3, 54)], [(-100, 40)]),
    ],
)
@pytest.mark.parametrize("form", ["WKT1", "WKT2"])
def test_the_area_of_use_has_a_generous_margin(code, near, far, form):
    wkt = osr.SpatialReference(epsg(code)).ExportToWkt([f"FORMAT={form}"])
    assert outside_area(wkt, reproject(near + far, 4326, code)).tolist() == [False] * len(near) + [True] * len(far)


@pytest.mark.parametrize("wkt", [epsg(32631), "+proj=tmerc +lon_0=3 +x_0=500000 +ellps=WGS84"])
def test_points_that_are_nowhere_are_outside_and_missing_ones_are_not(wkt):
    xy = [(5e5, 6e6), (1.2e9, 1.2e9), (5e7, 6e6), (5e5, 4.6e7), (np.inf, 0), (np.nan, np.nan)]
    assert outside_area(wkt, np.array(xy)).tolist() == [False, True, True, True, True, False]


def test_an_unknown_or_local_system_has_no_outside():
    for wkt in ("", 'LOCAL_CS["grid",UNIT["metre",1]]'):
        assert not outside_area(wkt, np.array([[1e9, 1e9]])).any()
    assert outside_area(epsg(32631), np.empty((0, 2))).shape == (0,)
