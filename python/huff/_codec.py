"""What the codecs for numcodecs and for Zarr share."""

from typing import Any

from huff._core import HuffCompressor
from huff._types import CodecOptions


def checked_configuration(level: int | None, options: CodecOptions) -> dict[str, Any]:
    """Return the keyword arguments for compress(), as plain values that JSON can hold."""
    for name in options.keys() - CodecOptions.__annotations__.keys():
        raise TypeError(f"a codec takes only a level, a method, its parameters, verify and fast_decode, not {name!r}")
    HuffCompressor(level, **options)
    given: dict[str, Any] = {"level": level, **options}
    return {name: _plain(value) for name, value in sorted(given.items()) if value is not None}


def _plain(value: Any) -> Any:
    return value.item() if hasattr(value, "item") else value  # A NumPy scalar.
