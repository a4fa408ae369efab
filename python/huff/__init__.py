"""A fast compressor for tables, logs, weights and measurements, with the interface of compression.zstd."""

from huff import _fsspec
from huff._core import (
    COMPRESSION_LEVEL_DEFAULT,
    HuffCompressor,
    HuffDecompressor,
    HuffDict,
    HuffError,
    PatchBase,
    __version__,
)
from huff._file import HuffFile
from huff._one_call import compress, decompress, train_dict
from huff._open import open
from huff._repair import Repaired, repair
from huff._types import CompressOptions, DecompressOptions

__all__ = [
    "COMPRESSION_LEVEL_DEFAULT",
    "CompressOptions",
    "DecompressOptions",
    "HuffCompressor",
    "HuffDecompressor",
    "HuffDict",
    "HuffError",
    "HuffFile",
    "PatchBase",
    "Repaired",
    "__version__",
    "compress",
    "decompress",
    "open",
    "repair",
    "train_dict",
]

_fsspec.register_now_or_on_import()
