import csv
import io

import pytest
from scipy import stats

import seedlab
from seedlab.experiments.grid import Outcome
from seedlab.experiments.inert_csv import csv_text
from seedlab.experiments.summary import differences, summarize
from seedlab.settings.campaign import Settings
from support import SAMPLES

KARATE = SAMPLES / "karate.txt"


def verdict(**results):
    outcomes = [
        Outcome(Settings(10, strategy, realization=number), seeds, 1, seeds, spread, None if spread >= 10 else "plan")
        for strategy, runs in results.items()
        for number, (seeds, spread) in enumerate(runs)
    ]
    return differences(summarize(outcomes))[0].told()


def test_each_run_of_a_comparison_is_the_run_on_its_own():
    comparison = seedlab.compare(KARATE, [12, "60%"], model="ic,lt", batch=[1, 2], realizations=3)
    assert len(comparison.runs) == 2 * 2 * 3 * (2 + 2 + 1)
    for row in comparison.runs:
        alone = seedlab.run(
            KARATE, row["eta"], **{name: row[name] for name in ("strategy", "model", "batch", "realization")}
        )
        assert (alone.seed_count, alone.spread, alone.reached) == (row["seed_count"], row["spread"], row["reached"])


def test_the_interval_is_that_of_a_paired_t_test():
    comparison = seedlab.compare(KARATE, 20, strategies="asti,random", realizations=12)
    ours, theirs = (
        [run["seed_count"] for run in comparison.runs if run["strategy"] == name] for name in ("asti", "random")
    )
    expected = stats.ttest_rel(theirs, ours).confidence_interval(0.95)
    assert comparison.differences[0]["extra_seeds_interval"] == pytest.approx((expected.low, expected.high))


def test_a_strategy_that_missed_eta_is_never_the_winner():
    steady, short = [(5, 10), (6, 11), (5, 12)], [(2, 10), (2, 9), (2, 14)]
    for said in (verdict(asti=steady, greedy=short), verdict(greedy=short, asti=steady)):
        assert "Greedy missed η on 1 of 3" in said
        assert "fewer" not in said
    assert verdict(asti=steady, degree=[(2, 10)] * 3).startswith("Degree needs fewer seeds")
    assert verdict(asti=steady, degree=[(4, 10), (8, 10), (5, 10)]).startswith("No clear difference")
    assert verdict(asti=steady[:1], degree=[(2, 10)]).startswith("One realization cannot tell")


def test_a_few_realizations_that_happen_to_agree_are_doubted():
    for count in range(2, 9):
        by_luck = stats.binomtest(count, count).pvalue
        said = verdict(asti=[(3, 10)] * count, degree=[(4, 10)] * count)
        assert (f"{count} realizations may agree by luck" in said) == (by_luck > 0.05)


def test_formulas_are_inert_in_csv():
    texts = ["=1+1", "+A1", "-2", "@SUM(A1)", " =1", "\tx", "a;=1", "plain"]
    rows = list(csv.DictReader(io.StringIO(csv_text([{"text": text, "number": -1} for text in texts]))))
    assert [row["text"] for row in rows] == [f"'{text}" for text in texts[:6]] + texts[6:]
    assert {row["number"] for row in rows} == {"-1"}


def test_a_function_cannot_go_to_a_scheduler():
    with pytest.raises(seedlab.SeedlabError, match="runs only in this process"):
        seedlab.compare(b"a b", 2, strategies=[lambda seen, _: seen.candidates[0]], scheduler="nowhere")
