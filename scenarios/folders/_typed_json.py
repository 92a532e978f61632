"""What JSON loses of outputs, kept beside them so that a checker judges saved ones as live ones.

JSON has one form for a tuple, a list and a set, and text for NaN and for all other objects. Its
arrays are read as tuples, like those of messages. An output that this does not give back has an
exact form: JSON in which each object is a pair of a type and its content.
"""

import json
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum
from fractions import Fraction
from numbers import Integral
from typing import Any

from scenarios.folders._values import plain

_COLLECTIONS: dict[str, Any] = {"list": list, "set": set, "frozenset": frozenset}
_DEEPEST = 100


@dataclass(frozen=True, repr=False)
class _Stranger:
    """Stands for a hashable object of another type. It equals those that the original did."""

    kin: int
    text: str = field(compare=False)

    def __repr__(self) -> str:
        return self.text


class _Unhashable(_Stranger):
    def __eq__(self, other: object) -> bool:
        return self is other


class ExactInputs(dict[Any, Any]):
    """Inputs that are saved with their exact forms, so that they may hold tuples and sets."""


def exact_copy(value: Any) -> Any:
    """Return what a folder gives back of a value that is saved with its exact form."""
    return _value(_form(value, {}, ()), {})


def has_stand_ins(value: Any) -> bool:
    """Whether anything in a restored value is a mere stand-in for an object."""
    if isinstance(value, dict):
        return has_stand_ins(list(value.items()))
    if isinstance(value, tuple | list | set | frozenset):
        return any(map(has_stand_ins, value))
    return isinstance(value, _Stranger)


def exact_forms(outputs: Mapping[str, Any]) -> dict[str, Any]:
    """Return the exact form of each output that needs one."""
    kin: dict[Any, int] = {}
    forms = {name: _form(output, kin, ()) for name, output in outputs.items()}
    return {name: form for name, form in forms.items() if _is_typed(form)}


def restored(
    outputs: Mapping[str, Any], forms: Mapping[str, Any], names: Mapping[str, Any] | None = None
) -> dict[str, Any]:
    """Return the outputs as the nodes gave them, from their JSON and their exact forms.

    Members of an Enum come back as such if it is among `names`, a file's globals.

    >>> live = {"a": (1, 2), "b": [1, 2], "c": {3: math.inf}}
    >>> restored(plain(live), exact_forms(live)) == live
    True
    """
    return {
        name: _value(forms[name], names or {}) if name in forms else _with_tuples(output)
        for name, output in outputs.items()
    }


def typed(table: Mapping[str, Any]) -> dict[str, Any]:
    """Return the exact form of every value, for `read_typed`."""
    return {key: _form(value, {}, ()) for key, value in table.items()}


def read_typed(text: str) -> dict[str, Any]:
    """Read a JSON object of exact forms. Raises `ValueError`."""
    try:
        return {key: _value(form, {}) for key, form in json.loads(text).items()}
    except (LookupError, TypeError, AttributeError) as error:
        raise ValueError(f"it is no JSON object as a run folder holds it ({error!r})") from None


def _form(value: Any, kin: dict[Any, int], inside: tuple[int, ...]) -> Any:
    try:
        form = _bare_form(value, kin, inside)
    except Exception:  # it cannot be hashed, or its class raises when it is looked at
        form = {"unhashable": str(plain(value))}
    if isinstance(value, Enum):
        return {"enum": [type(value).__name__, _form(value.value, kin, inside), form]}
    return form


def _bare_form(value: Any, kin: dict[Any, int], inside: tuple[int, ...]) -> Any:
    if getattr(value, "shape", None) == () and hasattr(value, "item"):  # numpy's scalars
        value = value.item()
    if value is None or type(value) in (bool, str):
        return value
    if isinstance(value, Integral):
        return int(value) if int(value).bit_length() < 64 else {"int": hex(int(value))}
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else {"float": repr(float(value))}
    if isinstance(value, Fraction):
        return {"fraction": list(map(hex, value.as_integer_ratio()))}
    if isinstance(value, bytes):
        return {"bytes": value.hex()}
    if isinstance(value, str):
        return {"str": str.__str__(value)}
    if len(inside) < _DEEPEST and id(value) not in inside:
        inside = (*inside, id(value))
        if isinstance(value, tuple):
            return [_form(it, kin, inside) for it in value]
        if isinstance(value, dict):
            return {"dict": [_form(it, kin, inside) for it in value.items()]}
        for name, kind in _COLLECTIONS.items():
            if isinstance(value, kind):
                items = [_form(it, kin, inside) for it in value]
                return {name: items if kind is list else sorted(items, key=repr)}
    number, text = kin.setdefault(value, len(kin)), str(plain(value))
    return {"object": [number, text]} if value == value else {"float": "nan"}


def _is_typed(form: Any) -> bool:
    return isinstance(form, dict) or (isinstance(form, list) and any(map(_is_typed, form)))


def _value(form: Any, names: Mapping[str, Any]) -> Any:
    if isinstance(form, list):
        return tuple(_value(it, names) for it in form)
    if not isinstance(form, dict):
        return form
    ((kind, content),) = form.items()
    if kind in _COLLECTIONS:
        return _COLLECTIONS[kind](_value(content, names))
    if kind == "enum":
        name, value, otherwise = content
        if isinstance(enum := names.get(name), type) and issubclass(enum, Enum):
            return enum(_value(value, names))
        return _value(otherwise, names)
    readers: dict[str, Any] = {
        "int": lambda: int(content, 16),
        "float": lambda: float(content),
        "fraction": lambda: Fraction(*(int(it, 16) for it in content)),
        "bytes": lambda: bytes.fromhex(content),
        "str": lambda: content,
        "dict": lambda: dict(_value(content, names)),
        "object": lambda: _Stranger(*content),
        "unhashable": lambda: _Unhashable(-1, content),
    }
    return readers[kind]()


def _with_tuples(value: Any) -> Any:
    return tuple(map(_with_tuples, value)) if isinstance(value, list) else value
