"""One workload on several engines.

Each node starts with its ID. In each round it sends its value to all neighbors and adds what it
receives, modulo 65521. With `per_edge`, the message to u is the value plus u. Every module has
``compute(graph, per_edge)``, which returns the final values; all its set-up is timed.
"""

ROUNDS = 20
MODULUS = 65521
