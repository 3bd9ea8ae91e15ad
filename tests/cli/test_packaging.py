"""The wheel, installed in an environment of its own and run outside the checkout."""

import json
import shutil
import socket
import subprocess
import sys
import sysconfig
import time
import venv
import zipfile
from pathlib import Path

import httpx
import pytest

ROOT = Path(__file__).parents[2]


def run(*command, stdin=""):
    done = subprocess.run(command, input=stdin.encode(), capture_output=True)
    assert done.returncode == 0, (done.stdout + done.stderr).decode()
    return done.stdout.decode()


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    # Built from a copy, since leftovers of an earlier build could supply files that the settings miss.
    source = tmp_path_factory.mktemp("source")
    shutil.copytree(
        ROOT / "watermark", source / "watermark", ignore=shutil.ignore_patterns("__pycache__", ".*")
    )
    for name in ("pyproject.toml", "requirements.txt", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, source)
    run(sys.executable, "-m", "build", "--wheel", "--no-isolation", source)
    [built] = (source / "dist").glob("*.whl")
    return built


@pytest.fixture(scope="module")
def installed(wheel, tmp_path_factory):
    """The folder of programs in an environment that has the wheel, and borrows its dependencies from ours."""
    folder = tmp_path_factory.mktemp("environment")
    venv.create(folder, symlinks=True)
    python = folder / "bin" / "python"
    run(sys.executable, "-m", "pip", "--python", python, "install", "--no-deps", "--no-index", wheel)
    [packages] = folder.glob("lib/python*/site-packages")
    (packages / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    assert run(python, "-I", "-c", "import watermark; print(watermark.__file__)").startswith(str(packages))
    return folder / "bin"


def test_the_wheel_holds_every_file_of_the_package(wheel):
    source = wheel.parents[1]
    files = {str(file.relative_to(source)) for file in (source / "watermark").rglob("*") if file.is_file()}
    assert files - set(zipfile.ZipFile(wheel).namelist()) == set()


def test_the_installed_command_marks_and_detects(installed, marker, samples, chinese):
    marked = json.loads(run(installed / "watermark", "embed", "--json", stdin=samples[1]))
    assert marked["swaps"]
    for text in (marked["text"], chinese):
        found = json.loads(run(installed / "watermark", "detect", "--json", stdin=text))
        assert found["p_value"] == marker.detect(text).p_value


def test_the_installed_command_serves_the_page(installed):
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    with subprocess.Popen([installed / "watermark", "serve", "--port", str(port)]) as server:
        try:
            page = wait_for(f"http://127.0.0.1:{port}/", server)
        finally:
            server.kill()
    assert "watermark" in page.lower()


def wait_for(address, server):
    for _ in range(600):
        assert server.poll() is None, "The server stopped."
        try:
            return httpx.get(address, trust_env=False, timeout=60).raise_for_status().text
        except httpx.ConnectError:
            time.sleep(0.5)
    raise AssertionError("The server never answered.")
