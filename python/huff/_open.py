"""open(), which adds the text modes to HuffFile."""

import io
from typing import Literal, Unpack, overload

from huff._file import HuffFile
from huff._types import File, FileOptions


class _BinaryOptions(FileOptions, total=False):
    level: int | None


class _TextOptions(_BinaryOptions, total=False):
    encoding: str | None
    errors: str | None
    newline: str | None


@overload
def open(
    file: File, /, mode: Literal["r", "rb", "w", "wb", "x", "xb", "a", "ab"] = "rb", **options: Unpack[_BinaryOptions]
) -> HuffFile: ...
@overload
def open(file: File, /, mode: Literal["rt", "wt", "xt", "at"], **options: Unpack[_TextOptions]) -> io.TextIOWrapper: ...
@overload
def open(file: File, /, mode: str, **options: Unpack[_TextOptions]) -> HuffFile | io.TextIOWrapper: ...
def open(
    file: File,
    /,
    mode: str = "rb",
    *,
    encoding: str | None = None,
    errors: str | None = None,
    newline: str | None = None,
    **options: Unpack[_BinaryOptions],
) -> HuffFile | io.TextIOWrapper:
    """Return a HuffFile. With t in the mode, wrap it in a TextIOWrapper, which takes encoding, errors and newline."""
    if not isinstance(mode, str) or "t" not in mode:
        for name, value in (("encoding", encoding), ("errors", errors), ("newline", newline)):
            if value is not None:
                raise ValueError(f"{name} is only for the text modes")
        return HuffFile(file, mode, **options)

    if mode not in ("rt", "wt", "xt", "at"):
        raise ValueError(f"invalid mode: {mode!r}")
    encoding = io.text_encoding(encoding)
    io.TextIOWrapper(io.BytesIO(), encoding, errors, newline)  # It refuses a wrong value before the file is emptied.
    return io.TextIOWrapper(HuffFile(file, mode[0], **options), encoding, errors, newline)
