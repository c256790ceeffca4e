import numpy as np
import pytest
from support.files import write_layer
from support.structures import X0, Y0


@pytest.fixture
def points(tmp_path):
    def write(stem, *offsets, **columns):
        return write_layer(tmp_path / f"{stem}.geojson", np.add(offsets, (X0, Y0)), **columns)

    return write
