"""`compare` was released under this package's name, and stays reachable there."""

from importlib import import_module

compare = import_module("scenarios.comparing").compare  # which lies above this package
