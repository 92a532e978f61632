"""Moved to `_streaming`."""

from scenarios.folders._streaming import SavedGraph as SavedGraph
from scenarios.folders._streaming import colors as colors
from scenarios.folders._streaming import tally as tally
