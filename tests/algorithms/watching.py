"""An observer that keeps the nodes' logs."""

from actors import Observer


class Logs(Observer):
    def __init__(self):
        self.lines = []

    def event(self, now, node, phase, event, fields):
        self.lines.append({"now": now, "node": node, "phase": phase, "event": event, **fields})

    def of(self, event):
        return [line for line in self.lines if line["event"] == event]

    def by_node(self):
        return sorted(self.lines, key=lambda line: line["node"])
