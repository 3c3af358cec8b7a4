"""A file for each diffusion model, and their registry."""

from functools import lru_cache

from seedlab.diffusion.models.complex import Complex
from seedlab.diffusion.models.independent import IndependentCascade
from seedlab.diffusion.models.linear import LinearThreshold
from seedlab.diffusion.models.model import Model
from seedlab.settings.campaign import MODELS, model_key
from seedlab.settings.checks import one_of

__all__ = ["TWO_FRIENDS_SAME_TIES", "Model", "model_named", "sampling_model"]

TWO_FRIENDS_SAME_TIES = Complex("2", keeps_weights=True)  # for what a plan would reach under the wrong model
_MODELS: dict[str, Model] = {one.name: one for one in (IndependentCascade(), LinearThreshold(), TWO_FRIENDS_SAME_TIES)}
_WITH_PARAMETER = {"complex": lru_cache(32)(Complex)}


def model_named(key: str) -> Model:
    """By its name, or as `model_key` spells it. Raises SettingsError if there is none."""
    if key in _MODELS:
        return _MODELS[key]
    name, _, parameter = key.partition(":")
    name = one_of("The model", MODELS)(name)
    name, _, parameter = model_key(name, parameter or None).partition(":")
    return _MODELS.get(name) or _WITH_PARAMETER[name](parameter)


def sampling_model(key: str) -> Model:
    """What the strategies that sample RR-sets take a model for. Where it has none, they choose as under IC."""
    return model if (model := model_named(key)).has_rr_sets else _MODELS["ic"]
