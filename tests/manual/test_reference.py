"""The reference is made of docstrings, so every export needs one of its own."""

from importlib import import_module
from inspect import isclass, isfunction

import pytest


@pytest.mark.parametrize(
    "name", ["roundwise", "roundwise.blocks", "scenarios", "algorithms", "actors"]
)
def test_every_exported_function_and_class_has_a_docstring(name):
    package = import_module(name)
    exports = {export: getattr(package, export) for export in package.__all__}
    # A dataclass or a named tuple without a docstring gets its signature for one.
    bare = [
        export
        for export, value in exports.items()
        if (isclass(value) or isfunction(value))
        and (not value.__doc__ or value.__doc__.startswith(f"{value.__name__}("))
    ]
    assert bare == []
