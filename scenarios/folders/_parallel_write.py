"""One file from many ranks: each formats the rows of its own nodes, and they append in turn.

One process is a team of one, so this is how every large file of a folder is written.
"""

from collections.abc import Iterable
from pathlib import Path

from actors import Team


def write(
    team: Team, path: Path, pieces: Iterable[bytes | list[bytes]], separator: bytes = b","
) -> None:
    """Write the pieces in order. One in a list is this rank's part of a section to which every
    rank adds; any other is written once."""
    for index, piece in enumerate(pieces):
        if isinstance(piece, bytes):
            if team.rank == 0:
                with path.open("ab" if index else "wb") as file:
                    file.write(piece)
            continue
        filled = team.all_gather(bool(piece[0]))
        for rank in range(team.size):
            if rank == team.rank and piece[0]:
                with path.open("ab") as file:
                    file.write(separator * any(filled[:rank]))
                    file.write(piece[0])
            team.all_gather(None)  # the next rank waits until this one has closed the file
