import statistics

import pytest

import seedlab
from briefs import SIX, least_cost, random_brief, six
from support import command, command_json


@pytest.mark.parametrize(
    ("flags", "ic", "lt"),
    [
        ("--eta 3", 1.36, 1.28625),
        ("--eta 3 --cost fee", 2.055, 1.935),
        ("--eta 3 --accept chance", 1.95831, 1.91979),
        ("--eta 3 --cost fee --accept chance", 2.5017, 2.3469),
        ("--eta 2 --audience team=red", 1.7, 1.7),
        ("--eta 2 --group team --each-group", 2.06625, 1.9375),
    ],
)
def test_the_exact_values(flags, ic, lt):
    for model, wanted in (("ic", ic), ("lt", lt)):
        assert command_json("exact", *SIX, "--model", model, *flags.split())["expected_cost"] == pytest.approx(wanted)


def test_the_optimum_is_that_of_plain_enumeration_and_asti_plus_is_near_it():
    ratios = []
    for number in range(30):
        graph, brief = random_brief(number)
        optimum = seedlab.exact(graph, strategies="asti-plus", **brief)
        assert optimum.expected_cost == pytest.approx(least_cost(graph, **brief))
        ratios.append(optimum.gaps[0].ratio)
    assert min(ratios) >= 1 - 1e-9
    assert statistics.fmean(ratios) <= 1.1


def test_the_optimal_strategy_spends_the_optimum():
    (found,) = seedlab.compare(six(), 3, cost="fee", accept="chance", strategies="optimal", realizations=100).series()
    assert abs(found.mean("cost").value - 2.5017) <= 1.5 * found.mean("cost").margin


def test_no_guarantee_is_claimed_and_a_deadline_or_budget_is_refused():
    assert "does not apply" in command("exact", *SIX, "--eta", 3, "--cost", "fee", "--strategies", "asti")[1]
    assert command_json("exact", *SIX, "--eta", 3, "--cost", "fee")["guarantee"] is None
    for flag in ("--rounds", "--budget"):
        code, _, message = command("exact", *SIX, "--eta", 3, flag, 2)
        assert (code, "no deadline and no budget" in message) == (2, True)
