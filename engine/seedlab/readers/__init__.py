"""Bytes or Python objects → a Graph, with notes and warnings. Nothing here guesses silently."""

from seedlab.readers.limits import UPLOAD_LIMITS
from seedlab.readers.loading import lists_people, read_source, ties_first, with_people
from seedlab.readers.named_people import is_round_sheet, marked_as_adopters, people_named
from seedlab.readers.reading import Mend, Preview, Reading
from seedlab.readers.samples import SAMPLES
from seedlab.readers.surveyed import ONLY_NAMED, bare_list, with_answers, with_doubt_of_the_unasked, with_surveyed
from seedlab.readers.tables.answers import ADOPTED, APPROACHED, EXCLUDED, SURVEYED, Question
from seedlab.readers.tables.name_lists import Listing
from seedlab.readers.tables.picking import Pick, Picked, without_how_to_write
from seedlab.readers.tables.rows import DELIMITERS
from seedlab.readers.unpacking.source import Source

__all__ = [
    "ADOPTED",
    "APPROACHED",
    "DELIMITERS",
    "EXCLUDED",
    "ONLY_NAMED",
    "SAMPLES",
    "SURVEYED",
    "UPLOAD_LIMITS",
    "Listing",
    "Mend",
    "Pick",
    "Picked",
    "Preview",
    "Question",
    "Reading",
    "Source",
    "bare_list",
    "is_round_sheet",
    "lists_people",
    "marked_as_adopters",
    "people_named",
    "read_source",
    "ties_first",
    "with_answers",
    "with_doubt_of_the_unasked",
    "with_people",
    "with_surveyed",
    "without_how_to_write",
]
