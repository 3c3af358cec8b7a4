"""Who was asked for their ties, where that was not everybody."""

from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

import numpy as np

from seedlab.runtime.arrays import Array

End: TypeAlias = Literal["source", "target", "either"]


@dataclass(frozen=True, eq=False)
class Survey:
    """`asked` is a mask. An arc is known if the person at its `end` was asked."""

    asked: Array
    end: End = "either"

    @property
    def count(self) -> int:
        return int(np.count_nonzero(self.asked))

    def shows(self, sources: Array, targets: Array) -> Array:
        shown: Array = (self.asked[sources] & (self.end != "target")) | (self.asked[targets] & (self.end != "source"))
        return shown

    def moved(self, places: Array, size: int) -> "Survey":
        """For a graph of `size` nodes, in which node v is `places[v]`."""
        asked = np.zeros(size, np.bool_)
        asked[places] = self.asked
        return replace(self, asked=asked)
