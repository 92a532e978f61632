"""The variables of a launcher are only a claim."""

import os
import shutil
import subprocess
import sys
import sysconfig

import networkx as nx
import pytest

from actors import run
from actors._workers._launchers import claimed_size
from tests.actors.reference import chaos
from tests.actors.transports import needs_mpi

LOCAL = {"UCX_TLS": "self,sm", "FI_PROVIDER": "shm"}
OPEN_MPI = {"OMPI_COMM_WORLD_SIZE": "2", "OMPI_COMM_WORLD_RANK": "0"}


@pytest.mark.parametrize(
    ("variables", "size"),
    [
        ({}, 1),
        ({"PMIX_RANK": "0"}, 1),
        ({"PMIX_RANK": "0", "SLURM_STEP_NUM_TASKS": "1", "SLURM_NTASKS": "8"}, 1),
        ({"PMIX_RANK": "0", "SLURM_STEP_NUM_TASKS": "4"}, 4),
        ({"PMIX_RANK": "0", "OMPI_COMM_WORLD_SIZE": "1"}, 1),
        ({"PMIX_RANK": "3"}, None),
        ({"SLURM_NTASKS": "8"}, 1),
        ({"PMI_SIZE": ""}, 1),
        ({"PMI_SIZE": "2", "PMI_FD": "999"}, 1),
        (OPEN_MPI, 2),
        (OPEN_MPI | {"ROUNDWISE_MPI": "0"}, 1),
    ],
)
def test_the_size_of_the_job(monkeypatch, variables, size):
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    assert claimed_size() == size


@needs_mpi
@pytest.mark.parametrize("variables", [OPEN_MPI, OPEN_MPI | {"PMIX_RANK": "0"}])
def test_a_launcher_that_our_mpi_cannot_reach_is_refused(tmp_path, variables):
    done = subprocess.run(
        [sys.executable, "-m", "roundwise", "color", "petersen"],
        cwd=tmp_path, env=os.environ | LOCAL | variables, capture_output=True, text=True,
    )  # fmt: skip
    (line,) = done.stderr.splitlines()
    assert done.returncode == 2 and "ROUNDWISE_MPI=0" in line
    assert not list(tmp_path.iterdir())


@needs_mpi
@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
@pytest.mark.slow
def test_a_process_that_a_rank_starts_runs_alone(tmp_path):
    (tmp_path / "rank.py").write_text(
        "import os, subprocess, sys\n"
        "ask = [sys.executable, '-c', 'import actors; print(actors.join_ranks())']\n"
        "subprocess.run(ask)\n"
        "from mpi4py import MPI\n"
        "subprocess.run(ask, close_fds=False)\n"
    )
    launcher = shutil.which("mpiexec.gforker", path=sysconfig.get_path("scripts"))
    command = [launcher, "-n", "2", sys.executable, "rank.py"]
    said = subprocess.check_output(command, cwd=tmp_path, env=os.environ | LOCAL, timeout=100)
    assert b"".join(said.split()) == b"1111"


@needs_mpi
def test_workers_inside_a_job_of_one_task_and_under_a_long_tmpdir(tmp_path, monkeypatch):
    long = tmp_path / ("x" * 120)
    long.mkdir()
    monkeypatch.setenv("TMPDIR", str(long))
    monkeypatch.setattr("tempfile.tempdir", None)
    monkeypatch.setenv("PMIX_RANK", "0")
    graph = nx.path_graph(5)
    assert run(graph, chaos(0), workers=2) == run(graph, chaos(0))
