"""A class's votes and seed counts, as bars and sentences. They are plain HTML, so redrawing each second is cheap."""

import math
import statistics
from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise

from seedlab.errors import counted
from ui.wording import palette
from ui.wording.markup import Markup, bar, escaped, names

_MOST_ROWS = 8
_RIGHT = "#009e73"


def _row(title: str, figure: str, share: float, colour: str) -> str:
    return f'<div class="sl-tally"><div><span>{title}</span><b>{figure}</b></div>{bar(share, colour, "sl-thick")}</div>'


def vote_bars(options: Sequence[str], tally: Sequence[int] | None, answer: int | None) -> Markup:
    """Without a tally, the answers alone."""
    counts = tally or [0] * len(options)
    rows = [
        _row(
            f"<b>✓ {escaped(option)}</b>" if at == answer else escaped(option),
            f"{count:,}" if tally else "",
            count / max(sum(counts), 1),
            _RIGHT if at == answer else palette.NEUTRAL,
        )
        for at, (option, count) in enumerate(zip(options, counts, strict=True))
    ]
    return Markup("".join(rows))


def seed_ranges(counts: Collection[int], rival: int | None) -> list[range]:
    """A few ranges that hold all the counts. None lies across the rival's, so each is better, level or worse."""
    distinct = sorted(set(counts))
    if len(distinct) <= _MOST_ROWS:
        return [range(count, count + 1) for count in distinct]
    low, high = distinct[0], distinct[-1] + 1
    usual = sorted(counts)[len(counts) * 9 // 10] + 1  # a straggler must not squeeze the others into one row
    edges = {*range(low, usual, math.ceil((usual - low) / (_MOST_ROWS - 2))), usual, high}
    cuts = sorted(edges | ({rival, rival + 1} if rival is not None and low <= rival < high else set()))
    ranges = [range(start, stop) for start, stop in pairwise(cuts)]
    return [one for one in ranges if any(count in one for count in distinct)]


def seed_bars(seeds: Mapping[str, int], nicknames: Mapping[str, str], rival: int | None, strategy: str) -> Markup:
    """Both mappings are by token. `rival` is the strategy's count, once it is revealed."""
    ranges = seed_ranges(seeds.values(), rival)
    groups = [[token for token, count in seeds.items() if count in one] for one in ranges]
    rows, most = [], max(map(len, groups), default=1)
    for one, group in zip(ranges, groups, strict=True):
        title = counted(one[0], "seed") if len(one) == 1 else f"{one[0]} to {one[-1]} seeds"
        named = [nicknames[token] for token in group if token in nicknames]
        who = f" <small>{names(named, 3)}</small>" if named else ""
        rows.append(_row(title + who, f"{len(group):,}", len(group) / most, palette.NEUTRAL))
    place = 0 if rival is None else sum(one[0] < rival for one in ranges)
    result = f"{palette.title(strategy)}: {'hidden until the reveal' if rival is None else counted(rival, 'seed')}"
    rows.insert(place, f'<div class="sl-rival" style="border-color:{palette.colour(strategy)}"><b>{result}</b></div>')
    return Markup("".join(rows))


def against_rival(counts: Collection[int], rival: int, strategy: str) -> str:
    if not counts:
        return "Nobody reached η before the reveal."
    better, level = sum(count < rival for count in counts), sum(count == rival for count in counts)
    return (
        f"Of the {len(counts):,} who finished, {better:,} beat {palette.title(strategy)}, {level:,} drew and "
        f"{len(counts) - better - level:,} needed more. Their median was {statistics.median(counts):g}."
    )
