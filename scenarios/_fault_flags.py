"""The flags that name faults: the type of each, what --help calls its value, and its help.

`Faults.with_flags` reads their values. They stand apart from it, since --help imports no trio.
"""

from typing import Any

FAULT_FLAGS: dict[str, tuple[Any, str, str]] = {
    "loss": (float, "P", "Lose each message with this probability."),
    "duplicate": (float, "P", "Deliver each message twice with this probability (not in rounds)."),
    "drop": (list[str], "U,V@ROUND", "Lose the one message from U to V in that round."),
    "cut": (list[str], "U,V@ROUND", "Cut a link from that round on."),
    "crash": (list[str], "NODE@ROUND", "Crash a node in that round."),
    "reaches": (list[str], "NODE,A,B", "The crashing node's last messages reach only A and B."),
}
