"""Any synchronous program, unchanged, over links that delay, reorder, duplicate and lose."""

from algorithms.simulations.synchronizer._host import run_synchronized

__all__ = ["run_synchronized"]
