"""What a real campaign tells of the strength, of outside adoption and of the chance of a yes."""

from seedlab.learning.fit import NO_PROOF, Fit, fit_of
from seedlab.learning.history import History
from seedlab.learning.inference import fit_history

__all__ = ["NO_PROOF", "Fit", "History", "fit_history", "fit_of"]
