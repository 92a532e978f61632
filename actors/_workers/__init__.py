"""Work that is shared among the ranks of an MPI job.

The *head* is the process that the user called. It hands each rank a task, hears from rank 0 while
they work, and collects their results (`_pool`, `_rank`). With `workers=N` it starts the ranks as
its children (`_local`); under someone else's mpiexec it is rank 0 itself (`_cluster`).

A *shard* is the nodes of one rank. There are two ways to get shards:

- `run` has the whole graph. The head cuts it (`_shards`) and keeps the observers (`_relay`).
- `on_ranks` leaves all to the task, which can read its own shard of a graph and call `run` on that.
"""
