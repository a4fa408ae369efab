"""The functions of one call. The extension's own functions cannot be pickled, which a process pool needs."""

from collections.abc import Iterable
from typing import Unpack

from huff import _core
from huff._types import Buffer, CompressOptions, DecompressOptions


def compress(data: Buffer, level: int | None = None, **options: Unpack[CompressOptions]) -> bytes:
    """Return a whole .huf file that holds the bytes of data. The options are those of CompressOptions."""
    return _core.compress(data, level, options)


def decompress(data: Buffer, **options: Unpack[DecompressOptions]) -> bytes:
    """Return the contents of all frames in data. The options are those of DecompressOptions."""
    return _core.decompress(data, options)


def train_dict(samples: Iterable[Buffer], dict_size: int = _core.DICT_SIZE_DEFAULT) -> _core.HuffDict:
    """Return a dictionary of at most dict_size bytes. The samples are read once, and need not fit in memory."""
    return _core.train_dict(samples, dict_size)
