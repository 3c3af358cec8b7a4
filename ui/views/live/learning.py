"""What the reports have taught, round by round."""

import streamlit as st

from seedlab.campaigns import NO_PROOF, LiveCampaign
from ui import charts
from ui.state.live_page import LivePage
from ui.widgets.progress import follow
from ui.widgets.text import bullets, help_line, table
from ui.wording import palette, tables

_ESTIMATES = {"strength": "Strength", "outside": "Adopt by themselves", "accept": "Chance of a yes"}


def what_is_learned(page: LivePage, live: LiveCampaign) -> None:
    *places, last = st.container(key="stage-learned").columns(4)
    if live.advice and (ahead := live.advice.forecast) and ahead.seed_counts:
        with last:
            colour = palette.colour(live.settings.strategy)
            charts.show(charts.forecast(ahead.seed_counts, ahead.low, ahead.high, colour), "forecast")
    if not live.record.tells:
        with places[0]:
            help_line(
                "After the first round, the strength, outside adoption and the chance of a yes are estimated here."
            )
        return
    page.lessons.ask(live, "Going through the rounds", live.lessons)
    follow(page.lessons.job, "lessons", redraw_every=2)
    if not (lessons := list(page.lessons.results)):
        return
    for place, (estimate, title) in zip(places, _ESTIMATES.items(), strict=True):
        ranges = [getattr(lesson.fit, estimate) for lesson in lessons]
        with place:
            made = charts.narrowing([lesson.round for lesson in lessons], ranges, title, share=estimate != "strength")
            charts.show(made, f"learned-{estimate}")
    unused = [] if live.settings.learn else ["Learning is turned off, so the advice does not use any of this."]
    bullets([*unused, *lessons[-1].fit.sentences()])
    table(tables.lessons(lessons[::-1]))
    help_line(f"Each range holds nine times in ten under the model. {NO_PROOF}")
