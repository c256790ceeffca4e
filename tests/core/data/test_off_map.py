import numpy as np
import pytest

from seiskrig.core.data.off_map import skip_off_map
from seiskrig.core.errors import SeisKrigError


def test_points_off_the_map_are_named_and_counted(log):
    names = [f"P{i}" for i in range(25)]
    assert skip_off_map(np.arange(25) % 12 == 0, names, "WELLS", "on it", log.feedback).tolist() == [0, 12, 24]
    assert "Points of WELLS that do not lie on it are skipped: P1, P2," in log.text and "P21 and 2 more." in log.text
    with pytest.raises(SeisKrigError, match=r"No point of WELLS lies on it\. Check the CRS"):
        skip_off_map(np.zeros(25, bool), names, "WELLS", "on it", log.feedback)
