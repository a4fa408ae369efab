"""Sample data and odd file objects that several tests share."""

import functools
import io
import random
import subprocess
import sys
import textwrap
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
MIB = 1 << 20


@functools.cache
def table(rows=5000):
    """About 25 bytes of CSV for each row."""
    numbers = random.Random(1)
    return "".join(f"{row},sensor-{numbers.randrange(9)},{numbers.random():.6f}\n" for row in range(rows)).encode()


@functools.cache
def skewed(size):
    """Bytes without repeats that compress to a half."""
    return random.Random(size).randbytes(size).translate(bytes(range(16)) * 16)


def flip_bit(data, offset):
    return data[:offset] + bytes([data[offset] ^ 1]) + data[offset + 1 :]


class Pipe:
    """Can only be read, and gives little at a time."""

    def __init__(self, data, most=50_000):
        self._file = io.BytesIO(data)
        self._most = most

    def read(self, size):
        return self._file.read(min(size, self._most))


class CountingFile(io.BytesIO):
    bytes_read = 0

    def read(self, size=-1):
        data = super().read(size)
        self.bytes_read += len(data)
        return data


def run_python(code, folder=None):
    """Run code in a new interpreter, and return what it prints. The timeout only turns a hang into a failure."""
    result = subprocess.run(
        [sys.executable, "-c", textwrap.dedent(code)], cwd=folder, capture_output=True, text=True, timeout=300
    )
    assert (result.returncode, result.stderr) == (0, "")
    return result.stdout
