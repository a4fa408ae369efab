"""repair(), which mends a file from its parity."""

import os
from typing import BinaryIO, NamedTuple, Unpack

from huff import _core
from huff._types import DecompressOptions


class Repaired(NamedTuple):
    """How a repair has ended."""

    is_whole: bool
    """Whether the output is the file as it was written."""
    mended_bytes: int
    has_parity: bool
    problem: str
    """Unless it is whole, what is still wrong."""


def repair(source: BinaryIO, target: BinaryIO, **options: Unpack[DecompressOptions]) -> Repaired:
    """Write all of source to target, with the damage mended that its parity can mend. Source must be seekable."""

    def read_at(offset: int, size: int) -> bytes:
        source.seek(offset)
        return source.read(size)

    def write(data: bytes) -> None:
        while data:
            data = data[target.write(data) or len(data) :]  # A raw file may take only some, and another return None.

    source.seek(0, os.SEEK_END)
    return Repaired(*_core.repair(read_at, source.tell(), write, options))
