"""The base of every model that users write by hand, and its errors in their words."""

from typing import Any

from pydantic import BaseModel, ConfigDict, model_validator
from pydantic_core import PydanticCustomError

from valuation.errors import suggestion


class Settings(BaseModel):
    """Immutable, finite, and strict about keys: a misspelt one must never fall back on a default."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, given: Any) -> Any:
        for key in given if isinstance(given, dict) else ():
            if key not in cls.model_fields:
                raise mistake("unknown key", suggestion(str(key), cls.model_fields), key=str(key))
        return given


def mistake(message: str, remedy: str, key: str = "") -> PydanticCustomError:
    """What a validator raises. `key` points at a field of the model being validated."""
    return PydanticCustomError("mistake", "{what}", {"what": message, "remedy": remedy, "key": key})
