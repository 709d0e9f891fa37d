"""What a submitted form changes in a study, and where the study's problems belong in the form."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from starlette.datastructures import ImmutableMultiDict

from valuation.common.records import plain
from valuation.errors import Problem
from valuation.messages import tr
from valuation.web.form.editing import Changes, tidy
from valuation.web.form.fields import FormField

Answers = ImmutableMultiDict[str, str]


def changed_values(form: FormField, answers: Answers) -> Changes:
    """The keys whose inputs differ from what the form showed. No other key is touched."""
    changes: Changes = {}
    for field in form.walk():
        texts = tuple(map(tidy, answers.getlist(field.name)))
        if field.kind == "value" and texts and texts != field.texts:
            if (value := field.control.read(texts)) != field.written:
                changes[field.path] = value
        elif field.kind == "mapping" and len(texts) > 1 and (key := texts[0].strip()):
            value = field.control.read(texts[1:])
            changes[*field.path, key] = "" if value is None else value
    for field in form.walk():  # an option whose keys are all blanked stays on, with its defaults
        if field.kind == "option" and any(path[:-1] == field.path for path in changes):
            changes[field.path] = {}
    return changes


def changed_items(form: FormField, answers: Answers) -> Changes:
    """The item of a list, or the option, that a button adds or removes."""
    for field in form.walk():
        if field.kind in ("item", "option") and f"remove {field.name}" in answers:
            return {field.path: None}
        if field.kind == "option" and f"add {field.name}" in answers:
            return {field.path: {}}
        if field.kind == "list" and (name := answers.get(f"add {field.name}")) is not None:
            # A list with no names replaces the preset's whole, so it starts as a copy of that.
            copied = [] if field.written or amendable(field) else plain(field.default or ())
            items = [*copied, {"name": name} if name else {}]
            return {(*field.path, n): item for n, item in enumerate(items, len(field.children))}
    return {}


def amendable(field: FormField) -> list[str]:
    """The names of the preset's items in a list that the study has not yet amended."""
    own = [item.get("name") for item in field.written or ()]
    return [item["name"] for item in field.default or () if item.get("name") not in (None, *own)]


def chosen(form: FormField, names: Sequence[str]) -> list[FormField]:
    """The single values with these names, in this order."""
    values = {field.name: field for field in form.walk() if field.kind == "value"}
    return [values[name] for name in names if name in values]


def placed(form: FormField, problems: Iterable[Problem]) -> dict[str, list[Problem]]:
    """The problems by the name of their field, or of the nearest field around it.

    Where a control could not read what was typed, the remedy is the control's and not TOML's.
    """
    names = {field.key: field.name for field in form.walk()}
    values = {field.key: field for field in form.walk() if field.kind == "value"}
    found = defaultdict[str, list[Problem]](list)
    for problem in problems:
        key = problem.field or ""
        while key not in names:
            key = key.rpartition(".")[0]
        if key in values and (remedy := values[key].control.remedy(values[key].written)):
            if found[names[key]]:  # one is enough for a whole pasted column
                continue
            problem = replace(problem, message=tr("not a valid value"), remedy=remedy)
        found[names[key]].append(problem)
    return dict(found)
