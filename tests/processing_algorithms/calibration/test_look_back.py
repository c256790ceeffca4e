import re
from pathlib import Path

import numpy as np
import pytest
from qgis.core import QgsProcessingException
from scipy import stats
from support.calibration.drilled import CONFIRMED, FAILED
from support.files import write_layer
from support.running import rows_of

from seiskrig.core.calibration.chances import Record
from seiskrig.core.risk.verdict import Bands

CHANCES, OUTCOMES = CONFIRMED + FAILED, [1] * len(CONFIRMED) + [0] * len(FAILED)
FIELDS, SIZES = {"CHANCE_FIELD": "p", "OUTCOME_FIELD": "y"}, {"PREDICTED_FIELD": "before", "FOUND_FIELD": "after"}
ALL = "TEMPORARY_OUTPUT"


@pytest.fixture
def table(tmp_path):
    def make(p=CHANCES, y=OUTCOMES, **more):
        path = tmp_path / f"{len(list(tmp_path.iterdir()))}.geojson"
        return {"INPUT": write_layer(path, [None] * len(p), p=p, y=y, **more), **FIELDS}

    return make


def text_of(found):
    return re.sub(r"(<[^>]*>|\s)+", " ", Path(found["REPORT"]).read_text("utf-8"))


def test_the_bashkir_prospects(run, table):
    found = run("lookback", table(), REPORT=ALL, BANDS=ALL)
    assert [found[name] for name in ("BRIER", "SKILL", "AUC")] == pytest.approx([0.1725, 0.306, 0.874], abs=5e-4)
    assert (found["COUNT"], found["SUCCESSES"], found["SIZE_RATIO"]) == (28, 15, None)
    names = ("EXPECTED", "EXPECTED_SD", "DRILL_ABOVE", "DROP_BELOW")
    assert [found[name] for name in names] == pytest.approx([17.57, 2.28, 0.86, 0.56], abs=5e-3)
    bands = [(row["low"], row["count"], row["successes"]) for row in rows_of(found["BANDS"])]
    assert bands == [(0.2, 3, 0), (0.4, 10, 2), (0.6, 8, 8), (0.8, 7, 5)]
    assert " 60% 2 2 4 " in text_of(found) and "The sample is small" in text_of(found)
    assert len(run.log.warnings) == 1 and "read as percent" in run.log.text


@pytest.mark.parametrize(("predicted", "ratio"), [([120, 55, 15, 20, 30], 1.49), ([61, 40, 13, 16, 22], 0.94)])
def test_sizes_count_only_for_successes_that_have_both(run, table, predicted, ratio):
    sizes = {"before": [*predicted, 500, 90], "after": [70, 40, 16, 15, 20, 0, None], "name": list("abcdefg")}
    found = run("lookback", table([0.6] * 7, [1, 1, 1, 1, 1, 0, 1], **sizes) | SIZES, REPORT=ALL)
    assert found["SIZE_RATIO"] == pytest.approx(ratio, abs=5e-3) and f"{ratio} times" in text_of(found)
    assert "left out of SIZE_RATIO: g." in run.log.text


@pytest.mark.parametrize(
    ("chance", "yes", "no"),
    [
        (lambda p: p / 100, True, False),
        (lambda p: float(np.float32(p / 100)), 1.0, 0.0),
        (lambda p: f"{p} %", " Discovery", "DRY  HOLE"),
        (lambda p: f"{p / 100}".replace(".", ","), "Подтверждён", "не подтвердилась"),
        (str, "1.0", "0"),
        (float, "confirmed", "not confirmed"),
    ],
)
def test_every_way_of_writing_the_record_gives_the_same_scores(run, table, chance, yes, no):
    found = run("lookback", table([chance(p) for p in CHANCES], [yes if y else no for y in OUTCOMES]))
    assert found == pytest.approx(run("lookback", table()))


def test_a_csv_with_gaps_and_words_of_its_own(run, table, tmp_path):
    rows = [f"P{i},{p},{'oil' if y else 'shows'}" for i, (p, y) in enumerate(zip(CHANCES, OUTCOMES))]
    more = ["<script>,,oil", "Next,40,", "Later,30,undrilled", "Lost,-999,dry"]
    (path := tmp_path / "record.csv").write_text("\n".join(["prospect,p,y", *rows, *more]))
    with pytest.raises(QgsProcessingException, match=r'"shows".*SUCCESS_VALUES'):
        run("lookback", FIELDS, INPUT=path)
    found = run("lookback", FIELDS, INPUT=path, SUCCESS_VALUES="Oil, gas", REPORT=ALL)
    for words in ("skipped: <script>, Lost.", "skipped: Next, Later.", 'has "gas"', 'Failures in y: "shows" (13)'):
        assert words in run.log.text
    assert "<script" not in Path(found.pop("REPORT")).read_text("utf-8") and found == run("lookback", table())


@pytest.mark.parametrize("outcome", [0, 1])
@pytest.mark.parametrize("chances", [[0.2, 0.5, 0.9], [1.0]])
def test_outcomes_that_are_all_alike_have_only_a_brier_score(run, table, outcome, chances):
    found = run("lookback", table(chances, [outcome] * len(chances)), REPORT=ALL, BANDS=ALL)
    assert found["BRIER"] == pytest.approx(np.mean((np.array(chances) - outcome) ** 2))
    assert [found[name] for name in ("SKILL", "AUC", "DRILL_ABOVE", "DROP_BELOW")] == [None] * 4
    assert "need both outcomes" in run.log.warnings[0] and "Suggested limits" not in text_of(found)


def test_limits_that_would_cross_become_one_cut_that_the_risk_tools_accept(run, table):
    found = run("lookback", table([0.1, 0.3, 0.7, 0.9], [0, 0, 1, 1]))
    assert Bands(found["DRILL_ABOVE"], found["DROP_BELOW"]).drill == found["DROP_BELOW"] == pytest.approx(0.5)


@pytest.mark.parametrize(
    ("truth", "verdict"),
    [
        (lambda p: p, "No bias shows"),
        (lambda p: 0.7 * p, "too high"),
        (lambda p: 0.3 + 0.7 * p, "too low"),
        (lambda p: 0.5 + 0 * p, "too sure"),
        (lambda p: p > 0.5, "too timid"),
    ],
)
def test_the_verdict_names_the_bias(run, table, truth, verdict):
    chances = np.linspace(0.02, 0.98, 400)
    outcomes = np.diff(np.floor(np.r_[0, np.cumsum(truth(chances))] + 0.5))
    assert verdict in text_of(run("lookback", table(chances.tolist(), outcomes.tolist()), REPORT=ALL))
    assert ("Do not decide" in run.log.text) == (verdict == "too sure") and "small" not in run.log.text


def test_scores_against_scipy():
    random = np.random.default_rng(0)
    chances = random.integers(0, 11, 200) / 10
    record = Record(chances, won := random.random(200) < chances)
    pairs = won.sum() * (~won).sum()
    assert record.auc == pytest.approx(stats.mannwhitneyu(chances[won], chances[~won]).statistic / pairs)
    for count, successes, slack in ((40, 6, 1e-9), (6000, 1740, 0.03)):
        luck = Record(np.full(count, 0.3), np.arange(count) < successes).luck
        assert luck == pytest.approx(2 * stats.binom.cdf(successes, count, 0.3), rel=slack)


def test_doubtful_units_are_named_and_can_be_set(run, table):
    run("lookback", table([1, 40, 70], [0, 0, 1]))
    assert "1 percent, not as certainty" in run.log.text
    run("lookback", table([2, 3, 5], [0, 0, 1]))
    assert "grades" in run.log.text
    assert run("lookback", table([0.5, 40], [0, 1]), CHANCE_UNIT=2)["EXPECTED"] == pytest.approx(0.405)
    assert run("lookback", table(["0.5", "40%"], [0, 1]), CHANCE_UNIT=1)["EXPECTED"] == pytest.approx(0.9)


@pytest.mark.parametrize(
    ("p", "y", "more", "message"),
    [
        ([0.3, 60], [0, 1], {}, "mix fractions.*CHANCE_UNIT"),
        (["0.3", "1%"], [0, 1], {}, "mix fractions"),
        ([30, 160], [0, 1], {}, r"CHANCE_FIELD must hold.*\(160\)"),
        ([-0.1, 0.5], [0, 1], {}, "CHANCE_FIELD must hold"),
        ([30, 60], [0, 1], {"CHANCE_UNIT": 1}, "CHANCE_FIELD must hold"),
        (["high", "low"], [0, 1], {}, '"high" in the field p'),
        ([30, 60], [1, 2], {}, 'OUTCOME_FIELD has "2"'),
        ([30, 60], ["oil", "none"], {}, 'OUTCOME_FIELD has "none"'),
        ([30, 60], ["+", "-"], {}, r'OUTCOME_FIELD has "\+", "-"'),
        ([30, 60], ["oil", "dry"], {"SUCCESS_VALUES": "oli"}, "Check the spelling"),
        ([30, None], [None, 1], {}, "No row of INPUT has both"),
        ([30, 60], [0, 1], {"OUTCOME_FIELD": "p"}, "the same field"),
        ([30, 60], [0, 1], {"FOUND_FIELD": "after"}, "both PREDICTED_FIELD and FOUND_FIELD"),
        ([30, 60], [0, 1], SIZES, "FOUND_FIELD has sizes below zero"),
    ],
)
def test_bad_input_is_refused(run, table, p, y, more, message):
    with pytest.raises(QgsProcessingException, match=message):
        run("lookback", table(p, y, before=[1, 2], after=[0, -1]) | more)
