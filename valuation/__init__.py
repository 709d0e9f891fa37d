"""Actuarial valuation of pension funds."""

import importlib
import pkgutil
from typing import Any


def __getattr__(name: str) -> Any:
    if name == "connect":
        return importlib.import_module("valuation.service.client").connect
    package = importlib.import_module("valuation.api")
    for found in pkgutil.iter_modules(package.__path__):
        path = f"{package.__path__[0]}/{found.name}.py"
        with open(path, encoding="utf-8") as source:  # noqa: PTH123
            if f"\ndef {name}(" in source.read():
                return getattr(importlib.import_module(f"valuation.api.{found.name}"), name)
    raise AttributeError(name)
