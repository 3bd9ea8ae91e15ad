import io
import json
import os
import pty
import subprocess
import sys
import tty
from dataclasses import dataclass

import pytest

from watermark import Watermarker
from watermark.cli import main
from watermark.evaluation.corpus import SAMPLE

KEY = "a key for the command line tests"


@dataclass
class Finished:
    code: int
    out: bytes
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    @property
    def refusal(self):
        assert (self.code, self.out) == (2, b"")
        assert "Traceback" not in self.err
        return self.err


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch, no_ambient_key):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("WATERMARK_KEY", KEY)


@pytest.fixture
def cli(capsysbinary, monkeypatch):
    """Run a command in this process, so that the models load once."""

    def run(*arguments, stdin=b""):
        data = stdin.encode() if isinstance(stdin, str) else stdin
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
        capsysbinary.readouterr()
        with pytest.raises(SystemExit) as stopped:
            main([str(argument) for argument in arguments])
        out, err = capsysbinary.readouterr()
        return Finished(stopped.value.code, out, err.decode())

    return run


@pytest.fixture
def on_terminal():
    """Run a command with a real terminal for its output and its messages, and return what that received."""

    def run(*arguments):
        ours, theirs = pty.openpty()
        tty.setraw(theirs)
        environment = {name: value for name, value in os.environ.items() if name != "NO_COLOR"}
        command = [sys.executable, "-m", "watermark", *arguments]
        received = b""
        with subprocess.Popen(command, stdout=theirs, stderr=theirs, env=environment | {"TERM": "xterm"}):
            os.close(theirs)
            try:
                while chunk := os.read(ours, 1 << 16):
                    received += chunk
            except OSError:  # How Linux reports that the other end has closed.
                pass
        os.close(ours)
        return received.decode()

    return run


@pytest.fixture(scope="session")
def marker():
    return Watermarker(key=KEY)


@pytest.fixture(scope="session")
def samples():
    return [json.loads(line)["text"] for line in SAMPLE.read_text(encoding="utf-8").splitlines()]


@pytest.fixture(scope="session")
def english(samples):
    return "\n\n".join([text for text in samples if " the " in text][:3]) + "\n"


@pytest.fixture(scope="session")
def chinese(samples):
    return "\n".join([text for text in samples if "。" in text][:3]) + "\n"


@pytest.fixture(scope="session")
def marked_english(marker, english):
    return marker.embed(english)
