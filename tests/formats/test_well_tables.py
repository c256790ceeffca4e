import numpy as np
import pytest
from support.files import las_text, reproject

from seiskrig.core.data.logs.trajectory import Trajectory
from seiskrig.core.errors import SeisKrigError
from seiskrig.formats.crs import epsg
from seiskrig.formats.logs.load import WellFiles, load_wells
from seiskrig.formats.logs.placing import Vertical, WellHead
from seiskrig.formats.logs.surveys import read_deviation
from seiskrig.formats.logs.well_tables import read_time_depth

TIME_DEPTH_TWINS = {
    "header": "MD (m),TWT (ms)\n0,0\n1200.5,1000\n2400,1800\n",
    "bare": "0 0\n1200.5   1000\n2400\t1800",
    "seconds": "0\t0\n1200.5\t1.000\n2400\t1.8\n",
    "seconds first": "0 0\n1.0 1200.5\n1.8 2400\n",
    "time first": "TWT,MD\n0,0\n1000,1200.5\n1800,2400\n",
    "one-way": "Depth  OWT(sec)\n0 0\n1200.5 0.5\n2400 0.9\n",
    "one-way in the title": "# One-way times\nDepth,Time\n0,0\n1200.5,500\n2400,900\n",
    "names with spaces": "Two Way Time (ms)  Measured Depth (m)\n0 0\n1000 1200.5\n1800 2400\n",
    "units row": "Well A-1, shot 12 03 2019\n\nMD;TWT\nft;s\n0;0\n3938,6483;1\n7874,0157;1,8\n",
    "unsorted and repeated": "2400 1800\n0 0\n1200.5 1000\n1200.5 1000\n",
    "negative times": "MD TWT\n0 0\n1200.5 -1000\n2400 -1800\n",
    "thousands": 'MD,TWT\n0,0\n"1,200.5","1,000"\n"2,400","1,800"\n',
    "more columns": "well,x,y,TVDSS,MD,TWT\nA,5,6,-30,0,0\nA,5,6,1100,1200.5,1000\nA,5,6,2000,2400,1800\n",
    "nulls, comments and a footer": "MD TWT\n0 0\n600 -999.25\n! checked\n1200.5 1000\n2400 1800\nEnd of table\n",
    "side by side, all commented": "#\tMD\tTWT\tMD\tTWT\n#\t0\t0\t1200.5\t1000\n#\t2400\t1800\n",
    "excel": "sep=;\r\nMD;TWT;;\r\n0;0;;\r\n;;;\r\n1 200,5;1 000;;\r\n2 400;1 800;;\r\n",
}


@pytest.mark.parametrize("twin", TIME_DEPTH_TWINS)
def test_a_time_depth_table_as_people_save_it(tmp_path, log, twin):
    (tmp_path / "a.txt").write_text(TIME_DEPTH_TWINS[twin])
    table = read_time_depth(tmp_path / "a.txt", 1.0, log.feedback).table
    np.testing.assert_allclose([table.depths, table.times], [[0, 1200.5, 2400], [0, 1000, 1800]], atol=1e-3)
    assert "way time in" in log.text


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0 0\n1200 1000\n1300 900\n2400 1800\n", "near depth 1300 disagree or run backwards"),
        ("0 0\n1200 1000\n1200 1100\n2400 1800\n", "near depth 1200 disagree"),
        ("0 0 0\n1200 1170 1000\n2400 2370 1800\n", "columns cannot be told"),
        ("MD,TWT (s)\n0,0\n1200,1000\n", "implies a velocity"),
        ("MD\tTWT\n0\t0\n1,200\t1,000\n", r'line 3: "1,200" could have a decimal mark'),
        ("MD,TWT\n0,0\n12OO,1000\n2400,1800\n", r'line 3: "12OO" is not a number'),
        ("0 0\n1200\n2400 1800\n", "line 2 has 1 values"),
        ("MD,TWT\n", "no rows"),
    ],
)
def test_a_doubtful_time_depth_table_is_refused(tmp_path, log, text, message):
    (tmp_path / "a.txt").write_text(text)
    with pytest.raises(SeisKrigError, match=rf"a\.txt.*{message}"):
        read_time_depth(tmp_path / "a.txt", 1.0, log.feedback)


def test_minimum_curvature_follows_a_circular_arc():
    radius = 600
    path = Trajectory.minimum_curvature(
        np.array([500, 500 + radius * np.pi / 2]), np.array([0, 90.0]), np.array([30, 30.0])
    )
    angle = np.maximum(path.md - 500, 0) / radius
    np.testing.assert_allclose(path.tvd, np.minimum(path.md, 500) + radius * np.sin(angle), atol=1e-6)
    np.testing.assert_allclose(
        [path.east, path.north], np.outer([0.5, 3**0.5 / 2], radius * (1 - np.cos(angle))), atol=1e-6
    )


HEAD = np.array([500_000.0, 6_000_000.0])
DEVIATION_TWINS = {
    "angles": "MD,INC,AZI\n0,60,90\n1000,60,90\n",
    "bare angles": "1000 60 90\n0 60 90\n0 60 90\n",
    "feet, azimuth first": "Azimuth (deg)\tMD (ft)\tInclination (deg)\n90\t0\t60\n90\t3280.84\t60\n",
    "bare track": "500000 6000000 -30 0\n500866.025 6000000 470 1000\n",
    "petrel": "# WELL TRACE\n#=====\n MD X Y Z TVD\n#=====\n0 500000 6000000 30 0\n1000 500866.025 6000000 -470 500\n",
    "offsets": "MD;TVD;NS;EW\n0;0;0;0\n1000;500;0;866,025\n",
}


@pytest.mark.parametrize("twin", DEVIATION_TWINS)
def test_a_deviation_survey_as_people_save_it(tmp_path, log, twin):
    (tmp_path / "a.txt").write_text(DEVIATION_TWINS[twin])
    found = read_deviation(tmp_path / "a.txt", 1.0, lambda xy: [xy - HEAD], log.feedback)
    path = found.trajectory
    np.testing.assert_allclose(
        [path.md[-1], path.tvd[-1], path.east[-1], path.north[-1]], [1000, 500, 866.025, 0], atol=0.01
    )
    assert found.elevation == (30 if twin in ("bare track", "petrel") else None)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0 200 5\n1000 210 8\n", "inclination must be"),
        ("400000 6000000 0 0\n400000 6000000 900 900\n", "does not start at its well's head"),
        ("500000 6000000 0 0\n500000 6000000 3280 1000\n", "is 3280 m long"),
        ("X,Y,Z,MD\n0,0,(30),0\n0,0,70,100\n0,0,170,200\n", "line 2.*is not a number"),
        ("0 0\n100 5\n", "columns cannot be told"),
    ],
)
def test_a_doubtful_deviation_survey_is_refused(tmp_path, log, text, message):
    (tmp_path / "a.txt").write_text(text)
    with pytest.raises(SeisKrigError, match=message):
        read_deviation(tmp_path / "a.txt", 1.0, lambda xy: [xy - HEAD], log.feedback)


@pytest.mark.parametrize(
    "table", ["MD,TWT\n60,0\n2060,1000\n", "TVD,TWT\n30,0\n1030,1000\n", "TVDSS,TWT\n0,0\n1000,1000\n"]
)
def test_a_slanted_well_in_time_with_its_track_in_another_crs(tmp_path, log, table):
    track = reproject([HEAD, HEAD + np.array([0, 1732.05])], 32631, 32632)
    files = {
        "logs/A.las": las_text("A", [460, 1060, 2500], {"GR.API": [1, 2, 3]}),
        "tables/A.csv": table,
        "paths/A.txt": "X Y TVDSS MD\n{} {} -30 0\n{} {} 970 2000\n".format(*track.ravel()),
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir()
        (tmp_path / name).write_text(text)
    folders = WellFiles(tmp_path / "logs", None, tmp_path / "tables", tmp_path / "paths")
    (well,) = load_wells(
        [WellHead("A", tuple(HEAD))], folders, "GR", Vertical(), [epsg(32631), epsg(32632)], log.feedback
    ).wells
    np.testing.assert_allclose(well.log.positions, [200, 500])
    np.testing.assert_allclose(well.xy(np.array([500.0]))[0] - HEAD, [0, 1060 * 0.866025], atol=0.01)
    assert "1 of 3 log samples lie beyond its time-depth table" in log.text


@pytest.mark.parametrize(
    ("text", "index"),
    [
        ("MD,First break time (ms),TWT (ms)\n0,0,0\n1200,500,1000\n", "MD"),
        ("MD,Observed time (ms),Corrected OWT (ms)\n0,0,0\n1200,510,500\n", "MD"),
        ("Source depth,MD,Time (ms),OWT (ms)\n5,0,0,0\n5,1200,1000,500\n", "MD"),
        ("# Converted from one-way times\nMD,Time\n0,0\n1200,1000\n", "MD"),
        ("MD (ftKB),OWTms\n0,0\n3937.008,500\n", "MD"),
        ("Depth (mSS),Time (OW)\n0,0\n1200,500\n", "TVDSS"),
        ("Depth below MSL (m),TWT\n0,0\n1200,1000\n", "TVDSS"),
        ("TVD (m SS),TWT\n0,0\n1200,1000\n", "TVDSS"),
        ("T,D\n0,0\n1000,1200\n", None),
        ("Elevation (m),TWT\n0,0\n-1200,1000\n", "TVDSS"),
        ("MD,Raw TWT,Corrected TWT\n0,0,0\n1200,990,1000\n", "MD"),
        ("MD,TWT a,TWT b\n0,0,0\n1200,990,1000\n", None),
    ],
)
def test_a_header_is_understood_or_refused(tmp_path, log, text, index):
    (tmp_path / "a.csv").write_text(text)
    if index is None:
        with pytest.raises(SeisKrigError, match="columns"):
            read_time_depth(tmp_path / "a.csv", 1.0, log.feedback)
    else:
        found = read_time_depth(tmp_path / "a.csv", 1.0, log.feedback)
        assert (found.index.name, found.table.depths[-1], found.table.times[-1]) == (index, pytest.approx(1200), 1000)
