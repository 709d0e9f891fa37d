"""The form's fields, made by walking the study's model beside the keys that a study has written."""

import datetime
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel

from valuation.census.columns import WORDS
from valuation.errors import InputError
from valuation.study.presets import PRESETS
from valuation.study.sections.basis import Basis
from valuation.study.sections.plan import Plan
from valuation.study.sections.quantities import BySex, Multiple, Rate, Share, opened
from valuation.study.study import Study
from valuation.tables.derive.recipe import Derived
from valuation.web.form import controls
from valuation.web.form.controls import Control, Texts
from valuation.web.form.editing import KeyPath
from valuation.web.form.help import HELP

# Where the model takes plain text or a plain table, and checks it in a validator.
_NARROWER: dict[str, Any] = {
    "Plan.preset": Literal[PRESETS],
    "MemberGroup.basis": Basis,
    "MemberGroup.plan": Plan,
    **{f"Where.{name}": tuple[Literal[words], ...] for name, words in WORDS.items()},  # type: ignore[valid-type]
}
_NOT_FOR_GROUPS = ("Basis.interest", "Basis.timing")
_FRACTIONS = [get_args(kind)[-1] for kind in (Rate, Share, Multiple)]
_MOST_MONEY = 1e15  # the bound that marks an amount
_LONGEST_LINE = 1000


@dataclass(frozen=True)
class FormField:
    """A key of the study: one value with its control, or the fields of a table or list.

    Attributes:
        path: Where it is in the TOML.
        key: The same place as problems name it: dotted, with items by their names.
        source: The model and field that it comes from, such as "Basis.interest".
        written: What the study has there, or None.
        default: What applies while nothing is written, where that is known.
        kind: "value", "table", "pair" (by sex), "list", "item", "mapping", or "option" for a
            table that needs no key, and turns something on by being there.
        control: Shows and reads a value; for a mapping, the value of a new key.
        given_as: The label of the table that the study has in this value's place, if it has one.
    """

    path: KeyPath
    key: str
    source: str
    written: Any
    default: Any
    required: bool = False
    kind: str = "value"
    control: Control = field(default_factory=Control)
    children: tuple["FormField", ...] = ()
    given_as: str = ""

    @property
    def name(self) -> str:
        """The name of its inputs."""
        return ".".join(map(str, self.path))

    @property
    def label(self) -> str:
        return HELP[self.source][0] if self.source in HELP else str(self.path[-1])

    @property
    def help(self) -> str:
        return HELP[self.source][1] if self.source in HELP else ""

    @property
    def texts(self) -> Texts:
        return self._shown(self.written)

    @property
    def default_texts(self) -> Texts:
        return self._shown(self.default if self.written is None else None)

    def _shown(self, value: Any) -> Texts:
        return (value is not None and self.control.show(value)) or ("",)

    def walk(self) -> Iterator["FormField"]:
        """This field and all below it."""
        yield self
        for child in self.children:
            yield from child.walk()


def study_form(written: dict[str, Any]) -> FormField:
    """The whole form, for a study's keys. Defaults come from the study, so they follow a preset."""
    try:
        study = Study.model_validate(written)
    except (ValueError, InputError):
        in_force = {}
    else:
        in_force = study.model_dump(exclude_none=True)
        for group, amended in zip(in_force["groups"], study.group_studies, strict=True):
            group |= amended.model_dump(include={"basis", "plan"}, exclude_none=True)
            group["basis"]["tables"] = amended.written()["basis"]["tables"]
    return _table(FormField((), "", "", written, in_force, required=True), Study)


def _below(parent: FormField, step: str | int, source: str, name: Any = None) -> FormField:
    written, default = (_at(each, step) for each in (parent.written, parent.default))
    key = f"{parent.key}.{name or step}".lstrip(".")
    return FormField((*parent.path, step), key, source, written, default)


def _at(node: Any, step: str | int) -> Any:
    if isinstance(step, int):
        return node[step] if isinstance(node, list) and step < len(node) else None
    return node.get(step) if isinstance(node, Mapping) else None


def _table(place: FormField, model: type[BaseModel]) -> FormField:
    children: list[FormField] = []
    for name, info in model.model_fields.items():
        source = f"{model.__name__}.{name}"
        child = replace(_below(place, name, source), required=place.required and info.is_required())
        if child.path[0] == "groups" and source in _NOT_FOR_GROUPS and child.written is None:
            continue
        inherits = place.default or child.path[0] in ("plan", "groups")
        is_off = place.kind == "option" and place.written is None
        if not (inherits or is_off or info.is_required() or info.default_factory):
            child = replace(child, default=info.default)
        children += _fields(child, _NARROWER.get(source, info.annotation), info.metadata)
    kind = "option" if place.kind == "option" else "pair" if model is BySex else "table"
    return replace(place, kind=kind, children=tuple(children))


def _fields(place: FormField, annotation: Any, marks: list[Any]) -> list[FormField]:
    """A key's field. One that takes a value or a table, as interest does, gets one of each."""
    kinds, written = list(_alternatives(annotation, marks)), place.written
    models = [kind for kind, _ in kinds if _is_model(kind) and kind is not Derived]
    values = [(kind, marks) for kind, marks in kinds if kind not in models]
    if not values:
        written = opened(written, ["male"]) if models[0] is BySex else written
        fits = written is None or isinstance(written, dict)
        kind = "option" if _is_option(place, annotation, models[0]) else "table"
        return [_table(replace(place, written=written, kind=kind), models[0]) if fits else place]
    tables = []
    for model in models:
        own = isinstance(written, dict) and bool(written.keys() & model.model_fields.keys())
        other = FormField(place.path, place.key, model.__name__, written if own else None, None)
        tables.append(_table(other, model))
        if own:
            place = replace(place, written=None, default=None, required=False, given_as=other.label)
    if any(kind is Derived for kind, _ in values):
        return [_value(place, controls.TableControl(str(place.path[-1]))), *tables]
    return [_single(place, *values[0]) if len(values) == 1 else place, *tables]


def _is_option(place: FormField, annotation: Any, model: type[BaseModel]) -> bool:
    needs_a_key = any(info.is_required() for info in model.model_fields.values())
    return NoneType in get_args(annotation) and len(place.path) > 1 and not needs_a_key


def _single(place: FormField, kind: Any, marks: list[Any]) -> FormField:
    if get_origin(kind) is dict:
        if not isinstance(place.written, dict | NoneType):
            return place
        control = _control_of(get_args(kind)[1])
        if isinstance(control, controls.NumberControl):
            control = Control()  # one key's value may be a rate, and another's a plain number
        entries = (_value(_below(place, key, ""), control) for key in place.written or ())
        return replace(place, kind="mapping", control=control, children=tuple(entries))
    if get_origin(kind) is tuple and _is_model(model := get_args(kind)[0]):
        items = place.written or []
        if not (isinstance(items, list) and all(isinstance(item, dict) for item in items)):
            return place
        children = (_table(_item(place, n), model) for n in range(len(items)))
        return replace(
            place, kind="list", children=tuple(replace(c, kind="item") for c in children)
        )
    return _value(place, _control(kind, marks))


def _item(parent: FormField, position: int) -> FormField:
    """An item that amends a preset's item of the same name takes its defaults from that one."""
    name = parent.written[position].get("name")
    amended = (each for each in parent.default or () if name and each.get("name") == name)
    return replace(_below(parent, position, "", name), default=next(amended, None))


def _value(place: FormField, control: Control) -> FormField:
    """A written value that its control cannot show is shown as TOML, so that it is not lost."""
    fits = place.written is None or control.show(place.written) is not None
    return replace(place, control=control) if fits else place


def _control_of(annotation: Any) -> Control:
    kinds = list(_alternatives(annotation, []))
    return _control(*kinds[0]) if len(kinds) == 1 else Control()


def _control(kind: Any, marks: list[Any]) -> Control:
    if get_origin(kind) is tuple:
        item = _control_of(get_args(kind)[0])
        if isinstance(item, controls.ChoiceControl):
            return controls.TicksControl(item.choices)
        return controls.SeriesControl(item)
    if kind is bool or get_origin(kind) is Literal:
        return controls.ChoiceControl(get_args(kind) or (True, False))
    if kind in (int, float):
        money = any(getattr(mark, "le", 0) == _MOST_MONEY for mark in marks)
        fraction = any(mark in _FRACTIONS for mark in marks)
        return controls.NumberControl("money" if money else "fraction" * fraction)
    if kind is str and any(getattr(mark, "max_length", 0) > _LONGEST_LINE for mark in marks):
        return controls.ProseControl()
    return {datetime.date: controls.DateControl, str: controls.TextControl}.get(kind, Control)()


def _alternatives(annotation: Any, marks: list[Any]) -> Iterator[tuple[Any, list[Any]]]:
    """Each type that an annotation allows, apart from None, with its validators and bounds."""
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        inner = (each for mark in arguments[1:] for each in getattr(mark, "metadata", [mark]))
        yield from _alternatives(arguments[0], [*marks, *inner])
    elif origin in (Union, UnionType):
        for each in arguments:
            yield from _alternatives(each, marks)
    elif annotation is not NoneType:
        yield annotation, marks


def _is_model(kind: Any) -> bool:
    return isinstance(kind, type) and issubclass(kind, BaseModel)
