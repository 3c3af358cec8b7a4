"""What the reports have taught, round by round."""

import streamlit as st

from seedlab.campaigns import LiveCampaign
from seedlab.learning import NO_PROOF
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
    page.reviews.ask(live, "Going through the rounds", live.reviews)
    follow(page.reviews.job, "reviews", redraw_every=2)
    if not (reviews := list(page.reviews.results)):
        return
    for place, (estimate, title) in zip(places, _ESTIMATES.items(), strict=True):
        ranges = [getattr(review.fit, estimate) for review in reviews]
        with place:
            made = charts.narrowing([review.round for review in reviews], ranges, title, share=estimate != "strength")
            charts.show(made, f"learned-{estimate}")
    unused = [] if live.settings.learn else ["Learning is turned off, so the advice does not use any of this."]
    bullets([*unused, *reviews[-1].fit.sentences()])
    table(tables.reviews(reviews[::-1]))
    help_line(f"Each range holds nine times in ten under the model. {NO_PROOF}")
