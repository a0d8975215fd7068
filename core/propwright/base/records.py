"""Frozen dataclasses to and from plain JSON values, guided by their type hints.

A record's fields may be bool, int, float, str, a Literal, a tuple, another record, or one of these or None.
Each record checks its own values in `__post_init__`, so what is read is as sound as what is built in code.
"""

import dataclasses
import types
from functools import cache
from typing import Any, Literal, TypeVar, Union, get_args, get_origin, get_type_hints

import numpy as np

from propwright.base.errors import InputError, located

Record = TypeVar("Record")

_PLAIN = {bool: "true or false", int: "a whole number", float: "a number", str: "text"}
_LARGEST_NUMBER = 1e300


def to_plain(value: Any) -> Any:
    """Records become dictionaries, tuples and arrays become lists."""
    if dataclasses.is_dataclass(value):
        return {field.name: to_plain(getattr(value, field.name)) for field in dataclasses.fields(value)}
    if isinstance(value, tuple | list):
        return [to_plain(item) for item in value]
    if isinstance(value, dict):
        return {key: to_plain(item) for key, item in value.items()}
    return value.tolist() if isinstance(value, np.ndarray | np.generic) else value


def from_plain(kind: type[Record], value: Any) -> Record:
    """Build a record. A missing key takes its default; an unknown key is refused, so nothing is dropped unseen."""
    return _read(kind, value, "")


def _read(kind: Any, value: Any, place: str) -> Any:
    if kind is float and type(value) in (int, float) and abs(value) < _LARGEST_NUMBER:
        return float(value)
    origin, arguments = get_origin(kind), get_args(kind)
    if origin in (Union, types.UnionType):
        (present,) = (argument for argument in arguments if argument is not type(None))
        return None if value is None else _read(present, value, place)
    if origin is Literal:
        if value not in arguments:
            raise InputError(place, f"{_shown(value)} is not one of {', '.join(map(str, arguments))}")
        return value
    if origin is tuple:
        return _read_tuple(arguments, value, place)
    if dataclasses.is_dataclass(kind):
        return _read_record(kind, value, place)
    if kind is float or type(value) is not kind or (kind is int and abs(value) > _LARGEST_NUMBER):
        raise InputError(place, f"expected {_PLAIN[kind]}, found {_shown(value)}")
    return value


def _read_tuple(kinds: tuple[Any, ...], value: Any, place: str) -> tuple[Any, ...]:
    if not isinstance(value, list):
        raise InputError(place, f"expected a list, found {_shown(value)}")
    if kinds[-1] is Ellipsis:
        kinds = kinds[:1] * len(value)
    if len(kinds) != len(value):
        raise InputError(place, f"expected {len(kinds)} values, found {len(value)}")
    return tuple(_read(kinds[index], item, f"{place}[{index}]") for index, item in enumerate(value))


def _read_record(kind: Any, value: Any, place: str) -> Any:
    if not isinstance(value, dict):
        raise InputError(place, f"expected named values in braces, found {_shown(value)}")
    hints = _field_types(kind)
    if unknown := sorted(value.keys() - hints.keys()):
        raise InputError(place, f"unknown key {_shown(unknown[0])}")
    for field in dataclasses.fields(kind):
        if field.name not in value and field.default is field.default_factory is dataclasses.MISSING:
            raise InputError(place, f"the key '{field.name}' is missing")
    values = {name: _read(hints[name], item, f"{place}.{name}".lstrip(".")) for name, item in value.items()}
    with located(place):
        return kind(**values)


@cache
def _field_types(kind: Any) -> dict[str, Any]:
    hints = get_type_hints(kind)
    return {field.name: hints[field.name] for field in dataclasses.fields(kind)}


def _shown(value: Any) -> str:
    text = repr(value)
    return text if len(text) <= 40 else text[:37] + "..."
