"""A file for each diffusion model, and their registry."""

from seedlab.diffusion.models.independent import IndependentCascade
from seedlab.diffusion.models.linear import LinearThreshold
from seedlab.diffusion.models.model import Model
from seedlab.settings.checks import one_of

__all__ = ["Model", "model_named"]

_MODELS: dict[str, Model] = {model.name: model for model in (IndependentCascade(), LinearThreshold())}


def model_named(name: str) -> Model:
    """Raises SettingsError if there is none."""
    return _MODELS.get(name) or _MODELS[one_of("The model", _MODELS)(name)]
