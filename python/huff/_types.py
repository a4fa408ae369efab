"""The types of the arguments, for type checkers. The extension module checks the values."""

import os
from typing import TYPE_CHECKING, Any, Literal, Protocol, TypeAlias, TypedDict

from huff._core import HuffDict, PatchBase

if TYPE_CHECKING:
    from typing_extensions import Buffer as _Buffer


class _Array(Protocol):
    """A NumPy array, which type checkers do not know as a buffer before Python 3.12."""

    @property
    def __array_interface__(self) -> Any: ...


class _Readable(Protocol):
    def read(self, size: int, /) -> bytes | None: ...


class _Writable(Protocol):
    def write(self, data: bytes, /) -> object: ...


Buffer: TypeAlias = "_Buffer | _Array"
File: TypeAlias = str | bytes | os.PathLike[str] | os.PathLike[bytes] | _Readable | _Writable


class CodecOptions(TypedDict, total=False):
    """The options that an array's metadata can hold: a method, its parameters, verify and fast_decode."""

    method: Literal["auto", "lz", "columns", "bwt", "predict", "bytes", "block", "rle", "planes"] | None
    order: int
    bits: bool
    width: int
    floating: bool
    delta: bool
    big_endian: bool
    verify: bool | None
    fast_decode: bool | None


class _SharedOptions(TypedDict, total=False):
    threads: int
    patch_from: "PatchBase | Buffer | None"
    huff_dict: HuffDict | None


class CompressOptions(CodecOptions, _SharedOptions, total=False):
    """The keyword arguments for compressing, besides the level."""

    long: bool
    reach_log: int | None
    independent: bool
    rsyncable: bool
    parity: int | None


class DecompressOptions(_SharedOptions, total=False):
    """The keyword arguments for decompressing."""

    max_size: int | None
    max_reach_log: int | None
    check_parity: bool


class FileOptions(CompressOptions, DecompressOptions, total=False):
    """A file takes the one kind or the other, by its mode."""
