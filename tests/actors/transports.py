from importlib.util import find_spec

import pytest

from actors import Observer

needs_mpi = pytest.mark.skipif(not find_spec("mpi4py"), reason="the extra 'mpi' is not installed")

DELAYED = {"jitter": 1.0, "virtual_time": True}

#: The options of `run` that select each transport.
TRANSPORTS = [
    pytest.param({}, id="in process"),
    pytest.param(DELAYED, id="delayed"),
    pytest.param({"workers": 2}, id="mpi", marks=needs_mpi),
]
#: The same, but each start of MPI takes over a second, so the quick suite leaves that out.
SLOW_ON_MPI = [
    *TRANSPORTS[:-1],
    pytest.param({"workers": 2}, id="mpi", marks=[needs_mpi, pytest.mark.slow]),
]


class Recording(Observer):
    """Everything that observers are told, in a form that no task order affects."""

    def __init__(self):
        self.events, self.messages, self.rounds, self.figures = {}, [], [], None

    @property
    def told(self):
        names = ("events", "messages", "rounds", "figures")
        return {name: getattr(self, name) for name in names}

    def event(self, now, node, phase, event, fields):
        self.events.setdefault(node, []).append((now, phase, event, repr(fields)))

    def message(self, *message):
        self.messages.append(message)

    def round_closed(self, figures):
        self.rounds.append(figures)

    def finished(self, figures):
        self.figures = figures
