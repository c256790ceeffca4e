import numpy as np
import pytest
from matplotlib.image import imread
from qgis.core import QgsProcessingException
from support.files import reproject, write_layer

from seiskrig.core.prediction.engine import VALUE
from seiskrig.core.prediction.section import predict_section
from seiskrig.core.prediction.settings import Settings


def test_a_section_holds_the_cubes_values_along_a_bent_line(case):
    line = np.vstack([case.xy[40] - (case.xy[44] - case.xy[40]), case.xy[[55, 255]]])
    section = predict_section(case.volume, case.model(Settings()), line, case.axis, 30)
    cube = case.results(Settings())[VALUE]
    assert section.distances[-1] == pytest.approx(25 * (4 + 15 + 10))
    assert np.isnan(section.value[section.distances < 75]).all()
    for distance, trace in ((100, 40), (300, 48), (475, 55), (600, 155)):
        column = np.abs(section.distances - distance).argmin()
        np.testing.assert_allclose(section.value[column], cube[trace], atol=1e-5)
        np.testing.assert_allclose(section.seismic[column], case.cubes[0][trace], atol=1e-5)
        np.testing.assert_allclose(section.horizons[column], [h[trace] for h in case.horizons])
    on_line = case.xy[[*range(40, 56), *range(75, 256, 20)]]
    near = [w.name for w, t in zip(case.wells, case.drilled) if np.linalg.norm(on_line - case.xy[t], axis=1).min() < 30]
    assert [well.name for well in section.wells] == near


def test_a_section_is_drawn_from_a_line_in_any_crs(run, job, case, tmp_path):
    lines = [
        write_layer(
            tmp_path / f"{code}.geojson", [reproject(case.xy[case.drilled[:3]], 32631, code)], "LineString", code
        )
        for code in (32631, 4326)
    ]
    pictures = [imread(run("propertysection", job, LINE=line)["OUTPUT"]) for line in lines]
    assert pictures[0].shape[:2] == (1300, 1560) and np.abs(pictures[0] - pictures[1]).mean() < 1e-3
    assert (pictures[0][..., :3].min(axis=2) < 0.9).mean() > 0.5
    with pytest.raises(QgsProcessingException, match="LINE does not cross the survey"):
        run("propertysection", job, LINE=write_layer(tmp_path / "far.geojson", [case.xy[:2] + 9000], "LineString"))
