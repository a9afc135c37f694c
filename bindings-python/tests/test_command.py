"""The `solv` command that comes with the module, on a terminal and beside other programs."""

import os
import pty
import shutil
import subprocess
import sys

import pytest

COMMAND = [sys.executable, "-m", "solv"]


@pytest.fixture
def environment(tmp_path):
    return {"PATH": os.environ["PATH"], "TERM": "xterm", "XDG_CACHE_HOME": str(tmp_path)}


@pytest.fixture
def install(examples):
    return [*COMMAND, "install", "--repo", examples / "repo" / "Packages", "--arch", "amd64"]


def on_terminal(command, environment):
    screen, terminal = pty.openpty()
    with open(screen, "rb", buffering=0) as shown, open(terminal, "wb") as output:
        subprocess.run(command, stdout=output, stderr=output, env=environment, check=True)
        return shown.read(4096)


def test_colour_is_for_terminals_only(install, environment):
    assert b"\x1b[32mTo install" in on_terminal([*install, "notepad"], environment)
    assert on_terminal([*install, "notepad"], {**environment, "NO_COLOR": "1"}).startswith(b"To install")
    piped = subprocess.run([*install, "notepad"], capture_output=True, env=environment)
    assert (piped.stdout[:10], piped.stderr) == (b"To install", b"")


def test_a_closed_pipe_is_no_error(install, environment):
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "wb") as output:
        assert (
            subprocess.run([*install, "notepad"], stdout=output, stderr=subprocess.PIPE, env=environment).stderr == b""
        )


@pytest.mark.skipif(not shutil.which("dot"), reason="Graphviz is not installed")
@pytest.mark.parametrize("specs", [["notepad"], ["studio", "jukebox"], ['a"b\\', "<é>{"]])
def test_graphviz_reads_our_graphs(install, environment, specs):
    graph = subprocess.run([*install, "--dot", *specs], capture_output=True, env=environment).stdout
    drawn = subprocess.run(["dot", "-Tsvg"], input=graph, capture_output=True)
    assert (drawn.returncode, drawn.stderr) == (0, b"")
    assert b'class="node"' in drawn.stdout


def test_completions_and_manual_pages(tmp_path):
    script = subprocess.run([*COMMAND, "completions", "bash"], capture_output=True, check=True).stdout
    assert b"--no-recommends" in script
    subprocess.run(["bash", "-n"], input=script, check=True)
    subprocess.run([*COMMAND, "manual", tmp_path], check=True)
    assert "recommends" in (tmp_path / "solv-install.1").read_text()
