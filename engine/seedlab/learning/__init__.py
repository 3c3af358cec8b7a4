"""What a real campaign tells of the strength, of outside adoption, of the chance of a yes, and of its groups."""

from seedlab.learning.fit import NO_PROOF, Fit, fit_of
from seedlab.learning.past import PastCampaign
from seedlab.learning.verdict import Check

__all__ = ["NO_PROOF", "Check", "Fit", "PastCampaign", "fit_of"]
