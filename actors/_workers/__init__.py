"""One run, shared among the ranks of an MPI job.

The *head* is the process that called `run`. It cuts the job into shards, keeps the observers and
puts the result together. Each rank runs one shard in its own trio loop, and rank 0 passes what the
observers need to the head. With `workers=N` the head starts the ranks as its children (`_launch`);
under someone else's mpiexec the head is rank 0 itself (`_cluster`).
"""
