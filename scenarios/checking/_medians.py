from importlib import import_module

summarize = import_module("scenarios.comparing._medians").summarize
