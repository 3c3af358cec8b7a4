import datetime
import html
import itertools
import re
import shlex
import shutil
from html.parser import HTMLParser

import pandas as pd
import pytest

import seedlab
from seedlab.reports import html_report, picture
from support import NASTY, ROOT, SAMPLES, command, command_json, graph_from


class Read(HTMLParser):
    def __init__(self, content):
        super().__init__()
        self.tags, self.texts = set(), {}
        self.feed(content.decode())

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)

    def handle_data(self, data):
        self.texts.setdefault(self.lasttag, []).append(data.strip())


def works():
    arcs = dict.fromkeys(itertools.pairwise(NASTY), 0.5)
    people = pd.DataFrame({"name": NASTY, "<i>team</i>": NASTY[:2] * 2, "<u>rank": range(4)})
    graph = seedlab.load(graph_from(arcs), people=people)
    brief = {"group": "<i>team</i>", "rounds": 2}
    live = seedlab.go_live(graph, 4, **brief)
    live.report([NASTY[3]], declined=[NASTY[2]])
    live.advise(2)
    return {
        "What to expect": seedlab.plan(graph, 3, strategies="column:<u>rank", pin=[NASTY[0]], forecast=2, **brief),
        "Whom ASTI+ seeded most often": seedlab.compare(
            graph, [2, 3], strategies="asti-plus,column:<u>rank", realizations=3, **brief
        ),
        "Whom to approach next": live,
        "The seeds, round by round": seedlab.run(graph, 4, **brief),
    }


def test_every_report_leads_with_its_recommendation_and_keeps_text_as_text():
    for names, work in works().items():
        content = html_report(work, "seedlab <command>", "<b>Spring</b>")
        page, today = Read(content), datetime.date.today()
        headings = [text for text in page.texts["h2"] if text]
        assert page.texts["h1"][0] == "<b>Spring</b>"
        assert page.texts["p"][0].endswith(f"{today.day} {today:%B %Y}")
        assert headings[:2] == ["Recommendation", names]
        assert headings[-3:] == ["Assumptions", "How the files were read", "To repeat it"]
        assert "In the network" in headings
        assert any(text[:20] == name[:20] for text in page.texts["text"] for name in NASTY)
        assert not page.tags & {"script", "img", "a", "i", "u", "b", "command"}
        assert b"size: A4" in content


def test_a_comparison_never_recommends_what_misses_the_target():
    graph = seedlab.load(SAMPLES / "karate.txt")
    found = seedlab.compare(graph, 20, strategies=["greedy", ["10"], "degree", "random"], realizations=12)
    lead = Read(html_report(found, "")).texts["p"][2]
    assert lead.startswith("With a target of 20, use Degree.")
    assert "Your list ran out before the target. With equally many seeds" in lead
    assert lead.endswith(". Greedy missed the target too often.")


def test_names_in_the_picture_keep_apart_and_a_large_graph_shows_the_seeds_surroundings(monkeypatch):
    graph = seedlab.load(SAMPLES / "les-miserables.txt")
    seeds = (-graph.out_degrees()).argsort()[:15]
    found = re.findall(r'class="name" x="(\d+)" y="(\d+)">([^<]+)', picture.picture(graph, seeds, "hubs"))
    assert [name for *_, name in found] == graph.labels.of(seeds)
    for at, (x, y, name) in enumerate(found):
        assert all(
            abs(int(y) - int(v)) >= 13 or abs(int(x) - int(u)) >= 3.5 * len(name + other) for u, v, other in found[:at]
        )
    monkeypatch.setattr(picture, "_MOST_NODES", 50)
    monkeypatch.setattr(picture, "_NEARBY", 30)
    part = picture.picture(graph, seeds[:2], "hubs")
    assert (part.count("<circle"), part.count('class="name"')) == (32, 2)


def test_the_worked_example_runs_and_its_report_repeats_the_plan(tmp_path, monkeypatch):
    shutil.copytree(SAMPLES, tmp_path / "sample_graphs")
    monkeypatch.chdir(tmp_path)
    manual = (ROOT / "docs" / "worked-example.md").read_text(encoding="utf-8")
    lines = re.findall(r"^    (seedlab .*)", re.sub(r"\\\n +", "", manual), re.MULTILINE)
    outputs = []
    for words in map(shlex.split, lines):
        code, out, err = command(*words[1:], *["--forecast", 3] * (words[1] in ("plan", "next")))
        assert code == 0, err
        outputs.append(out)
    assert [line.split()[1] for line in lines] == ["fit", "info", "plan", "plan", "export", "next"]
    made = seedlab.reopen("plan.seedlab")
    reported = pd.read_csv("sample_graphs/survey-round-1.csv")
    assert set(reported.name[reported.approached == "yes"]) == set(made.seeds), "run scripts/write_survey.py"
    advised = re.findall(r"^  (\w+ \w+)$", outputs[-1], re.MULTILINE)
    assert advised
    assert not set(advised) & set(reported.name)
    repeat = html.unescape(
        re.sub("<.*?>", "", re.search("<pre>(.*)</pre>", (tmp_path / "plan.html").read_text("utf-8"))[1])
    )
    for name, nodes in (("pinned.txt", made.inputs.pinned), ("excluded.txt", made.inputs.excluded)):
        (tmp_path / name).write_text("\n".join(made.graph.labels.of(nodes)))
    assert command_json(*shlex.split(repeat)[1:])["reach"] == made.to_dict()["reach"]


def test_a_graph_alone_has_no_report(tmp_path):
    with pytest.raises(seedlab.SettingsError, match="only a graph"):
        seedlab.save(seedlab.load(b"a b"), tmp_path / "graph.html")


def test_a_plans_decision_comes_first_and_then_every_name_by_group():
    people = pd.DataFrame(
        {"name": [f"p{one}" for one in range(400)], "village": [f"v{one % 11}" for one in range(400)]}
    )
    graph = graph_from({("p0", "p1"): 0.1}, people.name, people=people)
    made = seedlab.plan(graph, 300, rounds=1, group="village", forecast=20)
    report = html_report(made, "seedlab plan").decode()
    assert report.index("What to expect") < report.index("other methods") < report.index("Whom to approach first")
    listed = re.findall(r"<bdi>v(\d+)</bdi>: \d+ people</h3>(.*?)</ul>", report)
    found = [(int(village), int(name)) for village, names in listed for name in re.findall(r"<bdi>p(\d+)", names)]
    assert found == sorted((int(name[1:]) % 11, int(name[1:])) for name in made.seeds)
