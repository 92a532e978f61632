"""Every command in the README and the manual runs as written.

A page's commands run in order in one shell. Each must exit with 0, or with the code that its
comment names ("exits with 1"). CONTRIBUTING.md has the rules for writers.
"""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from tests.manual.pages import PAGES, blocks, code, each_page_with, prepare


def commands(page):
    lines = "".join(code(page, "sh")).replace("\\\n", "").splitlines()
    return [line for line in lines if line.strip() and not line.startswith("#")]


def run_commands(page, folder):
    script = []
    for command in commands(page):
        assert not re.search(r"\b(pip|mpiexec|mpirun)\b", command), "mark it as not run"
        wanted = re.search(r"#.*exits with (\d+)", command)
        script += [f"echo {shlex.quote('$ ' + command)}", command]
        script += [
            f'[ $? = {wanted[1] if wanted else 0} ] || {{ echo "wrong exit code"; exit 1; }}'
        ]
    prepare(page, folder)
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    return subprocess.run(
        ["bash", "-c", "\n".join(script)],
        cwd=folder,
        env=os.environ | {"PATH": path},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )


@each_page_with("sh")
def test_the_commands_of_a_page_run(page, tmp_path):
    shell = run_commands(page, tmp_path)
    assert shell.returncode == 0, shell.stdout[-3000:]


@pytest.mark.parametrize(
    ("line", "passes"),
    [("false", False), ("false  # exits with 1", True), ("true  # exits with 1", False)],
)
def test_a_wrong_exit_code_is_noticed(line, passes, tmp_path):
    page = tmp_path / "page.md"
    page.write_text(f'```csv title="a.csv"\n1,2\n```\n\n```sh\ncat a.csv\n{line}\ntrue\n```\n')
    shell = run_commands(page, tmp_path)
    assert (shell.returncode == 0) == passes and "1,2" in shell.stdout


def test_no_command_hides_in_a_block_of_another_language():
    hidden = [
        (page.name, block.text)
        for page in PAGES
        for block in blocks(page)
        if block.language in ("", "bash", "shell", "console")
    ]
    assert hidden == []
