import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from pykrige import OrdinaryKriging
from support.synthetic import PUBLISHED, layered, rmse

from seiskrig import api


def test_the_manuals_example_runs_without_qgis_gdal_or_the_file_readers():
    manual = (Path(__file__).parents[2] / "docs/python.md").read_text("utf-8")
    (example,) = (code for code in re.findall(r"```python\n(.*?)```", manual, re.S) if "import api" in code)
    barred = "import sys; sys.modules.update(dict.fromkeys(['qgis', 'osgeo', 'segyio', 'lasio', 'matplotlib']))\n"
    check = "\nprint(np.std(found.value - porosity) / np.std(porosity))"
    done = subprocess.run([sys.executable, "-c", barred + example + check], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert float(done.stdout.split()[-1]) < 0.5


def test_predict_is_the_engine_on_arrays_of_any_shape():
    case = layered(6, 2)
    x, y, top, base = (values.reshape(18, 20) for values in (*case.xy.T, *case.horizons))
    given = (case.cubes[0].reshape(18, 20, -1), x, y, case.axis.positions, case.wells)
    whole, expected = api.predict(*given, horizons=[base, top], settings=PUBLISHED), case.results()
    np.testing.assert_allclose(whole.value.reshape(360, -1), expected["value"], atol=1e-6)
    np.testing.assert_allclose(whole.error.reshape(360, -1), expected["error"], atol=1e-6)
    middle = api.predict(*given, top=top, base=base, positions=[0.5]).value.ravel()
    truth = np.array([np.interp(at, case.axis.positions, row) for at, row in zip((top + base).ravel() / 2, case.truth)])
    assert rmse(middle, truth) < 0.8 * truth.std()
    for change, message in (({"top": top[:5], "positions": 0}, "top has the shape"), ({"top": top}, "need positions")):
        with pytest.raises(api.SeisKrigError, match=message):
            api.predict(*given, **change)
    masked = [
        api.Well.vertical(
            w.name,
            *w.path[0, 1:],
            list(w.log.positions),
            np.ma.masked_less(np.where(w.log.positions < 1030, -999.25, w.log.values), 0),
        )
        for w in case.wells
    ]
    assert np.nanmin(api.predict(*given[:4], masked, settings=PUBLISHED).value) > 0
    with pytest.raises(api.SeisKrigError, match="equal steps"):
        api.predict(*given[:3], case.axis.positions**2, case.wells)


def test_krige_equals_pykrige():
    random, nodes = np.random.default_rng(0), np.arange(0.0, 1000, 100)
    xy, values = random.uniform(0, 1000, (30, 2)), random.normal(size=30)
    found = api.krige(xy, values, nodes, nodes[:4, None], model="spherical 2 400")
    value, variance = OrdinaryKriging(*xy.T, values, "spherical", {"psill": 2, "range": 400, "nugget": 0}).execute(
        "grid", nodes, nodes[:4]
    )
    assert found.value == pytest.approx(value.data) and found.error**2 == pytest.approx(variance.data)


def test_closures_and_their_probability():
    depths = 0.003 * np.sum((np.indices((201, 201)) - 100) ** 2, axis=0)
    assert api.find_closures(depths, 10).volume == pytest.approx([47.12e6], 1e-3)
    assert not len(api.find_closures(np.ma.masked_less(depths, 0.001), 10))
    assert api.closure_probability(np.zeros((3, 3)), 10, 1, "nugget 1", realisations=4000)[1, 1] == pytest.approx(
        1 / 9, abs=0.015
    )
    with pytest.raises(api.SeisKrigError, match="zero or more"):
        api.closure_probability(depths, 10, -1, "gaussian 1 500")
