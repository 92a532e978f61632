"""The command line. Commands import what they need when they run, so that help comes at once."""

from scenarios.cli._app import main

__all__ = ["main"]
