"""Hosts made of Linux namespaces. Each has its own network, host name and mounts, and none has
a route to anywhere but the other."""

import os
import shlex
import shutil
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import pytest

ADDRESSES = {"alpha": "10.77.0.1", "beta": "10.77.0.2"}


def missing(what):
    """CI sets the variable where it has provided all, so that no test is skipped unnoticed."""
    (pytest.fail if os.environ.get("ROUNDWISE_HOSTS") else pytest.skip)(f"needs {what}")


class Host:
    def __init__(self, name, stack):
        # The namespaces last as long as this `cat`, which ends with its input, and so with pytest.
        unshare = "unshare --net --uts --mount --ipc cat"
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "bufsize": 0}
        holder = stack.enter_context(subprocess.Popen(unshare.split(), **pipes))
        holder.stdin.write(b"ready\n")
        assert holder.stdout.readline() == b"ready\n"
        self.pid = holder.pid
        self.set_up(f"hostname {name}", "mount -t tmpfs shm /dev/shm", "ip link set lo up")
        self.set_up("mount -t sysfs sys /sys")  # where UCX looks for network devices

    def run(self, *command, **variables):
        enter = ["nsenter", "--target", self.pid, "--net", "--uts", "--mount", "--ipc"]
        return subprocess.run(
            list(map(str, [*enter, f"--wdns={Path.cwd()}", *command])),
            env=os.environ | variables,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            timeout=120,
        )

    def set_up(self, *commands):
        done = self.run("sh", "-ec", "\n".join(commands))
        assert done.returncode == 0, done.stderr


@pytest.fixture
def new_host(tmp_path, monkeypatch):
    tools = all(map(shutil.which, ("unshare", "nsenter", "ip")))
    if not tools or subprocess.run(["unshare", "--net", "--mount", "true"]).returncode:
        missing("root, util-linux and iproute2")
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join(map(os.path.abspath, sys.path)))
    monkeypatch.chdir(tmp_path)
    with ExitStack() as stack:
        yield lambda name: Host(name, stack)


@pytest.fixture
def cluster(new_host):
    """Two hosts joined by a veth pair. Return the second, and a function that runs `roundwise` on
    both under MPICH's Hydra."""
    hydra = shutil.which("mpiexec.hydra", path=Path(sys.executable).parent) or missing("mpich")
    alpha, beta = hosts = list(map(new_host, ADDRESSES))
    link = f"ip link add eth0 netns {alpha.pid} type veth peer name eth0 netns {beta.pid}"
    subprocess.run(link.split(), check=True)
    names = {"localhost": "127.0.0.1", **ADDRESSES}
    Path("hosts").write_text("".join(f"{address} {name}\n" for name, address in names.items()))
    for host, address in zip(hosts, ADDRESSES.values(), strict=True):
        host.set_up(f"ip address add {address}/24 dev eth0", "ip link set eth0 up")
        host.set_up("mount --bind hosts /etc/hosts")
    for host in hosts:  # a link runs up to a second after both ends are up; UCX ignores it before
        host.set_up(
            "timeout 20 sh -c 'until ip link show eth0 | grep -q state.UP; do sleep .1; done'"
        )

    # In place of ssh, which is called as `ssh -x HOST COMMAND`. Only beta is remote.
    ssh = Path("ssh").absolute()
    enter = f"nsenter --target {beta.pid} --net --uts --mount --ipc"
    ssh.write_text(f'#!/bin/sh\nshift 2\nexec {enter} sh -c "$*"\n')
    ssh.chmod(0o755)

    def roundwise(arguments):
        launcher = [hydra, "-launcher", "ssh", "-launcher-exec", ssh, "-hosts", "alpha,beta"]
        command = [*launcher, "-n", 2, sys.executable, "-m", "roundwise", *shlex.split(arguments)]
        return alpha.run(*command, UCX_TLS="self,tcp", MPIR_CVAR_NOLOCAL="1")

    return beta, roundwise
