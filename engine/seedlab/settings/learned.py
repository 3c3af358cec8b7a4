"""A fit, as far as the settings know it."""

from typing import Any, Protocol, runtime_checkable

from seedlab.errors import SettingsError


@runtime_checkable
class Learned(Protocol):
    @property
    def model(self) -> str: ...

    @property
    def setting(self) -> float:
        """The strength that strategies go by."""

    @property
    def posterior(self) -> Any: ...


def learned_fit(value: object) -> Learned:
    if not isinstance(value, Learned):
        raise SettingsError(f"learned must be a result of fit() or of reopen(), not {type(value).__name__}.")
    return value
