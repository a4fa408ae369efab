"""The codec "huff" for numcodecs, and so for arrays in Zarr's format 2. numcodecs finds it by its entry point."""

from typing import Any, Unpack

from numcodecs.abc import Codec
from numcodecs.compat import ensure_contiguous_ndarray, ensure_ndarray_like, ndarray_copy

from huff._codec import checked_configuration
from huff._one_call import compress, decompress
from huff._types import CodecOptions


class _ObjectArrayError(TypeError, ValueError):
    """numcodecs expects a TypeError, and callers may catch the ValueError that NumPy raises."""


class Huff(Codec):
    """Takes a level, or a method and its parameters, verify and fast_decode, as huff.compress does."""

    codec_id = "huff"

    def __init__(self, level: int | None = None, **options: Unpack[CodecOptions]) -> None:
        self._configuration = checked_configuration(level, options)

    def encode(self, buf: Any) -> bytes:
        return compress(ensure_contiguous_ndarray(buf), **self._configuration)

    def decode(self, buf: Any, out: Any = None) -> Any:
        if out is not None and ensure_ndarray_like(out).dtype == object:
            raise _ObjectArrayError("cannot decode into an array of objects")
        return ndarray_copy(decompress(ensure_contiguous_ndarray(buf)), out)

    def get_config(self) -> dict[str, Any]:
        return {"id": self.codec_id, **self._configuration}

    def __repr__(self) -> str:
        return f"Huff({', '.join(f'{name}={value!r}' for name, value in self._configuration.items())})"
