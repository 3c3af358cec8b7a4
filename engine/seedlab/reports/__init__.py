"""Work as one printable HTML file, with no script in it, and the command that repeats the work."""

from seedlab.reports.colours import NEUTRAL, colour_of
from seedlab.reports.of_fits import CHECK_CAPTION
from seedlab.reports.report import html_report
from seedlab.reports.reproducing import command_for, files_for, promise_of, reading_words

__all__ = [
    "CHECK_CAPTION",
    "NEUTRAL",
    "colour_of",
    "command_for",
    "files_for",
    "html_report",
    "promise_of",
    "reading_words",
]
