"""A scenario of which no process holds the whole graph.

Each rank reads a byte range of the file, and runs, checks, logs and saves its share of the nodes.
The head hears of the progress, and keeps run.json true if the ranks are stopped.
"""
