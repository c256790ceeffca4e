"""Words in well files that must not move a log, and words that must."""

import numpy as np
import pytest
from support.exports import KB, MD, RIG, las, load

from seiskrig.core.errors import SeisKrigError

BY_MD, BY_SEA, ONE_WAY = "412,0\n2412,1600\n", "0,0\n2000,1600\n", "412,0\n2412,800\n"
UPRIGHT = "MD,INC,AZI\n0,0,0\n2000,0,0\n"


def rows(before, text):
    return "".join(f"{before},{line}\n" for line in text.split())


@pytest.mark.parametrize(
    "text",
    [
        "# Depths from KB, times from MSL\nDepth,TWT\n" + BY_MD,
        "# MD is from KB; TVDSS is from MSL\nDepth,TWT\n" + BY_MD,
        "# Time-depth chart from vertical seismic profile, Ft. Worth basin\nDepth,TWT\n" + BY_MD,
        "# Time depth table, velocity in m/s\n# Map units: ftUS\nDepth,TWT\n" + BY_MD,
        "# Depth datum elevation: 412\n# TWT = 2 x OWT\nDepth,Time\n" + BY_MD,
        "# KB elevation 412 m, depths are TVDSS\nDepth,TWT\n" + BY_SEA,
        "# Глубины в абсолютных отметках\nГлубина,Время\n" + BY_SEA,
        "# One-way times, datum 0 m\nMD,Time\n" + ONE_WAY,
        "# Time is one-way (multiply by 2 for TWT)\nMD,Time\n" + ONE_WAY,
        "Well: N-7\nWellbore: OH\nMeasuredDepth,OneWayTime\n" + ONE_WAY,
        "Subsea,One-way\nDepth,Time\nm,ms\n0,0\n2000,800\n",
        "Subsea One-way\nDepth Time\n0 0\n2000 800\n",
        "BEGIN HEADER\nMD\nTWT\nEND HEADER\n412 0 A\n2412 1600 A\n",
        "Depth type,Depth,TWT\n" + rows("TVDSS", BY_SEA),
        "Elevation,TVDSS,TWT\n" + rows(412, BY_SEA),
        "KB,Depth,TWT\n" + rows(412, BY_MD),
        "MD,TVDSS (ft),TWT\n412,0,0\n2412,6561.68,1600\n",
        "Well,Wellbore,MD,TWT\n" + rows("N-7,N-7 ST1", ONE_WAY) + rows("N-7,N-7", BY_MD),
        "Well: B-2\nTVDSS,OWT\n0,0\n2000,900\nWell: N-7\n0,0\n2000,800\n",
    ],
)
def test_a_time_depth_table(tmp_path, log, text):
    files = {"logs/a.las": las(), "td/N-7.csv": text, "td/readme.txt": "Well: N-7\nchecked\n"}
    (well,) = load(tmp_path, log, files)
    np.testing.assert_allclose(well.log.positions, 0.8 * (MD - RIG), atol=0.01)
    assert not log.warnings


@pytest.mark.parametrize(
    "files",
    [
        {"dev/N-7.csv": "# MD reference: KB, Date: 2019-03-01\n# KB to GL: 5 m\n" + UPRIGHT},
        {"dev/N-7.csv": "# Seismic reference elevation: 250 m\n" + UPRIGHT},
        {"dev/N-7.csv": "# KB (ft): 1,351.706\n" + UPRIGHT, "logs/a.las": las(extra="")},
        {"dev/N-7.csv": "MD,INC,AZI,TVD,Z,Lat\n0,0,0,0,0,54\n2000,0,0,2000,-2000,54\n"},
        {"logs/a.las": las(extra=f"{KB}\nLMF. KB 412 m above MSL :")},
        {"logs/a.las": las(extra="KB.M 5 : KB above ground\nGL.M 407 :")},
        {"logs/old/N-7.las": las(depths=MD + 500), "logs/older/N-7.las": "broken"},
    ],
)
def test_the_rig_stays_where_it_is(tmp_path, log, files):
    (well,) = load(tmp_path, log, {"logs/a.las": las()} | files)
    np.testing.assert_allclose(well.log.positions, MD - RIG, atol=0.01)
    assert not log.warnings


def test_a_datum_of_nothing_in_particular_is_reported(tmp_path, log):
    (well,) = load(tmp_path, log, {"logs/a.las": las(), "td/N-7.csv": "# Datum: MSL\nDepth,TWT\n" + BY_MD})
    np.testing.assert_allclose(well.log.positions, 0.8 * (MD - RIG), atol=0.01)
    assert 'head it "TVDSS"' in log.warnings[0]


def test_files_that_disagree_on_the_rig_are_reported(tmp_path, log):
    load(tmp_path, log, {"logs/a.las": las(), "dev/N-7.csv": "# KB: 420 m\n" + UPRIGHT})
    assert "from 412 to 420 m" in log.warnings[0]


@pytest.mark.parametrize("curve", ["RT", "GL", "SS", "Height (m)", "TW"])
def test_a_curve_is_not_taken_for_the_depth(tmp_path, log, curve):
    table = f"Well,KB,Depth,{curve}\n" + "".join(f"N-7,{RIG},{md},{md / 100}\n" for md in MD)
    (well,) = load(tmp_path, log, {"logs.csv": table}, curve=curve)
    np.testing.assert_allclose([well.log.positions, well.log.values], [MD - RIG, MD / 100])


def test_a_sidetrack_is_not_its_parent(tmp_path, log):
    with pytest.raises(SeisKrigError, match="No well has a time-depth table"):
        load(tmp_path, log, {"logs/a.las": las(), "td/all.csv": "Well,MD,TWT\n" + rows("N-7 (ST1)", BY_MD)})
