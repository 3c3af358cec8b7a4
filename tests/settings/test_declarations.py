"""Whatever is declared must reach every face. These tests need no change when a setting is added."""

import inspect
import shlex
from dataclasses import replace

import pytest

import seedlab
from seedlab.cli.arguments import build_parser
from seedlab.errors import SettingsError
from seedlab.saved import reopen_work, to_bytes
from seedlab.settings import READING, SETTINGS, Settings, settings_of
from seedlab.settings.declaration import flag_of
from support import ROOT, SAMPLES, command_json
from ui.session.links import follow_link
from ui.state.reproducing import command_for
from ui.state.workspace import Workspace
from ui.storage.work_store import WorkStore, new_key

FUNCTIONS = {"run": seedlab.run, "compare": seedlab.compare, "next": seedlab.next_seeds, "exact": seedlab.exact}
NEED_FILES = ("cost", "audience", "group", "each_group", "learned")  # tests/brief/ and tests/learning/ try these
ALONG_WITH = {"needs": {"model": "complex"}}


def unusual_value(setting):
    if setting.name == "accept":
        return 0.5
    if setting.name in ("eta", "strategy", "needs"):
        return {"eta": 7, "strategy": "adaptim", "needs": "50%"}[setting.name]
    if setting.choices:
        return list(setting.choices)[-1]
    if setting.name == "budget":
        return 10.0
    return not setting.default if setting.kind is bool else setting.kind((setting.default or 0) + setting.step)


@pytest.mark.parametrize("command", FUNCTIONS)
def test_each_setting_is_a_flag_a_keyword_and_a_row_of_the_manual(command):
    flags = vars(build_parser().parse_args([command, "GRAPH", "--eta", "1"]))
    manual = (ROOT / "docs" / "command-line.md").read_text(encoding="utf-8")
    for setting in (*settings_of(command), *READING.values()):
        assert setting.name in flags
        for name in filter(None, (setting.name, setting.opposite)):
            assert name in inspect.signature(FUNCTIONS[command]).parameters
            assert flag_of(name) in manual


@pytest.mark.parametrize("name", [one.name for one in settings_of("run") if one.name in SETTINGS.keys() - NEED_FILES])
def test_a_value_survives_a_link_the_reproducing_command_and_a_saved_file(name, monkeypatch):
    others, workspace = ALONG_WITH.get(name, {}), Workspace.fresh(WorkStore.of(new_key()))
    wanted = replace(Settings(20), **{name: unusual_value(SETTINGS[name])}, **others)
    assert follow_link(workspace, {"graph": "karate", name: str(getattr(wanted, name)), **others}) == []
    assert workspace.settings() == wanted
    campaign = workspace.stepper([wanted]).campaigns[0].finish()
    assert reopen_work(to_bytes(campaign), "run").settings == wanted
    monkeypatch.chdir(ROOT)
    found = command_json(*shlex.split(command_for(workspace, campaign, "", windows=False))[1:])
    assert found.items() >= {**wanted.to_dict(), "seeds": campaign.seeds}.items()


@pytest.mark.parametrize(
    "name", [name for name, setting in SETTINGS.items() if "compare" in setting.commands and name not in NEED_FILES]
)
def test_a_value_reaches_each_run_of_a_sweep_and_its_saved_file(name):
    value = unusual_value(SETTINGS[name])
    options = {"eta": 9, name: value} | ALONG_WITH.get(name, {})
    comparison = seedlab.compare(SAMPLES / "karate.txt", **options, strategies="asti", realizations=2)
    assert {run[SETTINGS[name].key or name] for run in reopen_work(to_bytes(comparison), "sweep").runs} == {value}


def test_text_that_is_no_value_names_the_setting():
    with pytest.raises(SettingsError, match="Batch size must be a whole number, not 'x'"):
        SETTINGS["batch"].several("1, x")


def test_a_share_may_be_written_as_a_percentage():
    assert [SETTINGS["confidence"].from_text(text) for text in ("0.999", "99.9%", "57 %")] == [0.999, 0.999, 0.57]
    with pytest.raises(SettingsError, match="must be a number, not '50%'"):
        SETTINGS["epsilon"].from_text("50%")


def test_the_released_settings_keep_their_places():
    places = [one.name for one in inspect.signature(Settings).parameters.values() if one.kind != one.KEYWORD_ONLY]
    released = "eta strategy model epsilon batch rng_seed realization strength true_strength learn cost accept audience"
    assert places == [*released.split(), "group", "each_group", "rounds", "confidence", "budget"]
