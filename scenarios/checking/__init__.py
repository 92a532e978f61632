"""The search for a counterexample. Start at `_search.py`.

`compare` lives in `scenarios.comparing`, and keeps its released name here.
"""

from typing import TYPE_CHECKING

from scenarios._lazy import lazy_exports

if TYPE_CHECKING:
    from scenarios.checking._check import check
    from scenarios.checking._compare import compare
else:
    __getattr__ = lazy_exports(__name__, {"_check": "check", "_compare": "compare"})

__all__ = ["check", "compare"]
