"""Distributed graph algorithms as real message-passing programs.

>>> import roundwise
>>> roundwise.color("petersen").verified
True

This package only hands on the public names of the others, each when it is first used.
"""

from typing import TYPE_CHECKING

from _roundwise_names import require_ours, require_unhidden

require_ours("scenarios", "algorithms", "actors", "transport")
require_unhidden()

if TYPE_CHECKING:
    from actors import (
        ArrayGraph,
        AsyncNode,
        Deadlock,
        Faults,
        Figures,
        MessageTooLarge,
        ModelViolation,
        NetworkFigures,
        Node,
        NodeFailed,
        Observer,
        PhaseFigures,
        Result,
        RoundFigures,
        RoundLimitExceeded,
        RunError,
        ScheduleDependence,
        Team,
        TimeLimitExceeded,
        assign_ids,
        join_ranks,
        on_ranks,
    )
    from algorithms import (
        CATALOG,
        PARAMETERS,
        BadInput,
        CheckFailed,
        ColoringResult,
        Interrupted,
        Schedule,
        Verdict,
        share_parameters,
    )
    from algorithms.dynamic import Rule, RuleResult, Script
    from algorithms.problems import Judgment
    from roundwise import blocks
    from scenarios import (
        InputError,
        ReadOptions,
        Run,
        Scenario,
        check,
        compare,
        load_graph,
        load_scenario,
    )
    from scenarios.report import write_report
    from scenarios.runs import (
        check_schedule_independence,
        color,
        plan,
        run,
        run_async,
        run_synchronized,
        verify,
    )

    __version__: str
else:

    def __getattr__(name: str) -> object:
        from importlib import import_module

        if name == "blocks":
            return import_module("roundwise.blocks")
        if name == "__version__":
            return import_module("scenarios.folders._layout").version()
        for package in map(import_module, _PACKAGES if name in __all__ else ()):
            if name in package.__all__:
                return globals().setdefault(name, getattr(package, name))
        raise AttributeError(f"module 'roundwise' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


# The first to have a name provides it: the calls of `scenarios.runs` also read files.
_PACKAGES = (
    "scenarios.runs", "scenarios", "actors", "algorithms", "algorithms.problems",
    "algorithms.dynamic", "scenarios.report",
)  # fmt: skip

__all__ = [
    "CATALOG",
    "PARAMETERS",
    "ArrayGraph",
    "AsyncNode",
    "BadInput",
    "CheckFailed",
    "ColoringResult",
    "Deadlock",
    "Faults",
    "Figures",
    "InputError",
    "Interrupted",
    "Judgment",
    "MessageTooLarge",
    "ModelViolation",
    "NetworkFigures",
    "Node",
    "NodeFailed",
    "Observer",
    "PhaseFigures",
    "ReadOptions",
    "Result",
    "RoundFigures",
    "RoundLimitExceeded",
    "Rule",
    "RuleResult",
    "Run",
    "RunError",
    "Scenario",
    "Schedule",
    "ScheduleDependence",
    "Script",
    "Team",
    "TimeLimitExceeded",
    "Verdict",
    "assign_ids",
    "blocks",
    "check",
    "check_schedule_independence",
    "color",
    "compare",
    "join_ranks",
    "load_graph",
    "load_scenario",
    "on_ranks",
    "plan",
    "run",
    "run_async",
    "run_synchronized",
    "share_parameters",
    "verify",
    "write_report",
]
