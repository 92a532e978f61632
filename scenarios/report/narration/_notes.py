"""Notes on what "neighbors" and "lowest" mean in a reason, where options have changed that."""

import re

from scenarios.folders.trace._log import LogRecord
from scenarios.report.narration._topic import Facts, Past

_ABOUT_NEIGHBORS = re.compile("neighbor|superior|rival", re.IGNORECASE)


def notes(reason: str, record: LogRecord, past: Past, facts: Facts) -> str:
    """Return the notes that a reason needs, in brackets, or nothing."""
    needed = []
    if _ABOUT_NEIGHBORS.search(reason) and (limits := _who_counts(record, past, facts)):
        needed.append(f"Neighbors: {limits}.")
    if facts.has_own_order and re.search("lowe(st|r)", reason):
        needed.append("Lowest: first in the palette.")
    return f" ({' '.join(needed)})" if needed else ""


def _who_counts(record: LogRecord, past: Past, facts: Facts) -> str:
    event = record["event"]
    if event == "fixed-neighbors":  # its sentence says so itself
        return ""
    is_searching = event == "spare" or "step" in record  # those that kept a color search too
    limits = {
        "all within two hops": facts.distance == 2,
        "without the fixed ones": "fixed-neighbors" in past and event != "give-up",
        "without those that kept their colors": "kept-neighbors" in past and not is_searching,
        "as far as it has heard from them": facts.has_faults,
    }
    return ", ".join(limit for limit, applies in limits.items() if applies)
