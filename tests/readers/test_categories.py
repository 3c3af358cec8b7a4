"""Audiences, groups and costs, as people spell them."""

import pytest

import seedlab
from seedlab.diffusion.brief import brief_of, settings_on
from writers import table


def brief(cells, **settings):
    names = [f"p{at}" for at in range(len(cells))]
    people = table([("name", "x"), *zip(names, cells, strict=True)]).encode()
    graph = seedlab.load([(names[0], names[1])], people=people)
    return brief_of(graph, settings_on(graph, 1, **settings))


@pytest.mark.parametrize(
    ("cells", "audience", "size", "doubt"),
    [
        ("North|north|NORTH|South", "x=North", 3, ""),
        ("Maize;Beans|Rice; Maize|Beans", "x=maize", 2, ""),
        ("maize|maize beans|beans", "x=maize", 2, "were read as several values"),
        ("Maize|Beans, Maize|Beans", "x=Maize", 2, "were read as several values"),
        ("maize|maize beans|beans", "x==maize", 1, ""),
        ("North|North East|East", "x=North", 1, "'North East' were read as one value"),
        ("North|North East|East", "x=North,North East", 2, ""),
        ("North|North|North|Nroth|South", "x=North", 3, "'Nroth' was kept apart from 'North'"),
        ("Ward A|Ward A|Ward A|Ward B", "x=Ward A", 3, ""),
    ],
)
def test_an_audience_takes_in_other_spellings_and_cells_with_several_values(cells, audience, size, doubt):
    found = brief(cells.split("|"), audience=audience)
    assert (found.size, bool(found.warnings)) == (size, bool(doubt))
    assert doubt in " ".join(found.warnings)


def test_groups_go_by_their_commonest_spelling():
    found = brief(["north", "North", "North", "Sao Tome", "São Tomé", "São Tomé"], group="x")
    assert (found.groups, found.group_sizes) == (("North", "São Tomé"), [3, 3])
    assert "'north' for 'North'" in found.warnings[0]
    assert not brief(["North", "South"], group="x").warnings


def test_money_has_no_third_decimal():
    assert brief(["$1,500", "$250"], cost="x").costs.tolist() == [1500, 250]
    assert brief(["1.500 €", "250 €"], cost="x").costs.tolist() == [1500, 250]
    with pytest.raises(seedlab.SettingsError, match=r"could be 1\.5 or 1500"):
        brief(["$1.500", "$250"], cost="x")
