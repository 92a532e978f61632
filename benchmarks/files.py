"""Large edge lists to measure on."""

from pathlib import Path

import numpy as np


def random_edges(folder: str, nodes: int, edges: int) -> Path:
    """Both ends of an edge are drawn uniformly."""
    pairs = np.random.default_rng(0).integers(nodes, size=(edges, 2))
    return _written(Path(folder, "random.txt"), pairs[pairs[:, 0] != pairs[:, 1]])


def grid(folder: str | Path, rows: int, columns: int) -> Path:
    cells = np.arange(rows * columns).reshape(rows, columns)
    across, down = (cells[:, :-1], cells[:, 1:]), (cells[:-1], cells[1:])
    pairs = np.concatenate([np.stack(it, axis=-1).reshape(-1, 2) for it in (across, down)])
    return _written(Path(folder, "grid.txt"), pairs)


def _written(path: Path, pairs: np.ndarray) -> Path:
    with path.open("w") as file:
        for some in np.array_split(pairs, 100):
            file.writelines(f"{u} {v}\n" for u, v in some.tolist())
    return path
