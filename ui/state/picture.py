"""What a visitor has chosen to see of the network."""

from dataclasses import dataclass


@dataclass(slots=True)
class PictureChoice:
    part: str = ""  # the key of one group or component; one that the graph does not have means the whole
    untangled: bool = False  # our own layout, in place of the file's positions
