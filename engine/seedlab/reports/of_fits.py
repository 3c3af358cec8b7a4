"""The report of a fit, and its check as a section of any report that rests on one."""

from seedlab.learning.fit import NO_PROOF, Fit
from seedlab.reports.charts import Line, line_chart
from seedlab.reports.colours import NEUTRAL, colour_of
from seedlab.reports.parts import Draft, bullets, figure, section, table
from seedlab.runtime.ranges import Range
from seedlab.settings.campaign import short_title

CHECK_CAPTION = (
    "Each dot is a group that the fit had not seen, with its range. Perfect predictions would lie on the line, and a "
    "hollow dot's range missed it."
)


def check_section(fit: Fit | None) -> str:
    if not fit or not (check := fit.check):
        return ""
    points = [
        (100 * one.real, Range(100 * one.low, 100 * one.mean, 100 * one.high), not one.held) for one in check.groups
    ]
    most = max(x for x, _, _ in points)
    exact = Line("", NEUTRAL, [(x, Range(x, x, x), False) for x in (0.0, most)], marked=False)
    groups = Line("", colour_of("asti"), points, joined=False)
    chart = line_chart("Real take-up, %", "Predicted take-up, %", [exact, groups], width=680)
    return section("The check on the past campaign", figure(chart, CHECK_CAPTION), bullets(check.sentences()))


def fit_report(fit: Fit) -> Draft:
    rows = [
        {"Estimate": name, "Effective sample size": f"{size:,.0f}", "R-hat": f"{fit.r_hat[name]:.3f}"}
        for name, size in fit.ess.items()
    ]
    told = set(fit.check.sentences() if fit.check else ())
    sections = [check_section(fit), section("How well the chains mixed", table(rows))]
    assumptions = [f"The model is {short_title(fit.model)}. Each range holds nine times in ten under it.", NO_PROOF]
    return Draft("Fit", [line for line in fit.sentences() if line not in told], sections, assumptions)
