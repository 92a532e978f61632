"""Events as the command line writes them: U,V@ROUND or NODE@ROUND."""

import csv

from algorithms.dynamic import Event
from scenarios.inputs._errors import InputError


def read_event(kind: str, text: object) -> Event:
    """The nodes stay texts.

    >>> read_event("link", '"Smith, Ann", Bo@7')[:3]
    (7, 'link', ('Smith, Ann', 'Bo'))
    """
    is_link = kind.endswith("link")
    place, _, round = str(text).rpartition("@")
    nodes = [place]
    if is_link:
        nodes = next(csv.reader([" ".join(place.splitlines())], skipinitialspace=True), [])
    nodes = [node.strip() for node in nodes]
    round = round.strip()
    if len(nodes) != 1 + is_link or not all(nodes) or not (round.isdecimal() and len(round) < 19):
        form = "U,V@ROUND, with quotes around commas," if is_link else "NODE@ROUND,"
        raise InputError(f"write --{kind} {form} not {text!r}")
    return Event(int(round), kind, tuple(nodes))
