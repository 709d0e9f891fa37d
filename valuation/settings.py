"""The base of every model that users write by hand, and its errors in their words."""

from typing import Any, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator
from pydantic_core import ErrorDetails, PydanticCustomError

from valuation.errors import InputError, Problem, suggestion

Model = TypeVar("Model", bound=BaseModel)


class Settings(BaseModel):
    """Immutable, finite, and strict about keys: a misspelt one never falls back on a default."""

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


def validated(model: type[Model], given: Any) -> Model:
    """The model, or an InputError that names each faulty key."""
    try:
        return model.model_validate(given)
    except ValidationError as error:
        problems = (_problem(found, given) for found in error.errors())
        raise InputError(*dict.fromkeys(problems)) from None


def _problem(error: ErrorDetails, given: Any) -> Problem:
    context = error.get("ctx", {})
    path = [*error["loc"], *filter(None, [context.get("key")])]
    found = error["input"]
    value = None if isinstance(found, dict | list | tuple | BaseModel) else str(found)[:80]
    if error["type"] == "mistake":
        message, remedy = context["what"], context["remedy"]
    elif error["type"] == "missing":
        message, remedy = "missing", "add this key."
    elif error["type"] == "tuple_type":
        message = "not a list"
        remedy = "put the values in [brackets], or head each table with [[two brackets]]."
    else:
        message, remedy = "not a valid value", f"{error['msg'].replace('Input', 'It')}."
    return Problem(message, remedy, field=_dotted(path, given) or None, value=value)


def _dotted(path: list[Any], given: Any) -> str:
    """The key as a user would write it: items by name, and without the tags of unions."""
    parts = []
    for part in path:
        if isinstance(part, str) and part.startswith("("):
            continue
        try:
            given = given[part]
        except (LookupError, TypeError):
            given = None
        named = isinstance(part, int) and isinstance(given, dict) and given.get("name")
        parts.append(str(named or part))
    return ".".join(parts)
