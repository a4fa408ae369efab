"""compress() and decompress(). The extension's own functions cannot be pickled, which a process pool needs."""

from typing import Unpack

from huff import _core
from huff._types import Buffer, CompressOptions, DecompressOptions


def compress(data: Buffer, level: int | None = None, **options: Unpack[CompressOptions]) -> bytes:
    """Return a whole .huf file that holds the bytes of data. The options are those of CompressOptions."""
    return _core.compress(data, level, **options)


def decompress(data: Buffer, **options: Unpack[DecompressOptions]) -> bytes:
    """Return the contents of all frames in data. The options are those of DecompressOptions."""
    return _core.decompress(data, **options)
