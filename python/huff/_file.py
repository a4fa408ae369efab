"""HuffFile, after PEP 784's ZstdFile."""

import io
import os
from typing import Any, Final, Unpack, cast

from huff._core import FileDecompressor, HuffCompressor, Lock, PatchBase
from huff._reader import Reader
from huff._source import Source
from huff._types import Buffer, CompressOptions, DecompressOptions, File, FileOptions
from huff._writer import Writer

_BUFFER_SIZE = 64 << 10  # Each refill runs Python code, and each read after a seek copies this much.


class HuffFile(io.BufferedIOBase):
    """A binary file that compresses what is written to it, or decompresses what is read from it."""

    FLUSH_BLOCK: Final = HuffCompressor.FLUSH_BLOCK
    FLUSH_FRAME: Final = HuffCompressor.FLUSH_FRAME

    def __init__(
        self, file: File, /, mode: str = "r", *, level: int | None = None, **options: Unpack[FileOptions]
    ) -> None:
        """Open a path or wrap a binary file object, in the mode r, w, x or a, with or without b.

        Closing this leaves a file object open. The options are those of DecompressOptions or of CompressOptions.
        """
        self._lock = Lock()
        self._file: Any = None
        self._owns_file = False
        self._reader: io.BufferedReader[Reader] | None = None
        self._writer: Writer | None = None
        self._is_seekable = False

        if not isinstance(mode, str):
            raise TypeError("mode must be a str")
        if mode.removesuffix("b") not in ("r", "w", "x", "a"):
            raise ValueError(f"invalid mode: {mode!r}")
        self._mode = "rb" if mode[0] == "r" else "wb"
        if self._mode == "wb":
            # A wrong option must be refused before the file is emptied.
            compressor = HuffCompressor(level, **cast(CompressOptions, options))
            self._attach(file, mode[0], "write")
            self._writer = Writer(self._file, compressor)
        elif level is not None:
            raise TypeError("level is only for writing")
        else:
            self._start_reading(file, cast(DecompressOptions, options))

    def _start_reading(self, file: File, options: DecompressOptions) -> None:
        base = options.get("patch_from")
        if base is not None and not isinstance(base, PatchBase):
            options["patch_from"] = PatchBase(base)  # So that it is hashed only once.
        FileDecompressor(**options)  # It refuses a wrong option before a file is left open.
        self._attach(file, "r", "read")
        source = Source(self._file)
        self._is_seekable = source.is_seekable
        self._reader = io.BufferedReader(Reader(source, options), _BUFFER_SIZE)

    def _attach(self, file: File, mode: str, needed_method: str) -> None:
        if isinstance(file, str | bytes | os.PathLike):
            # Without a buffer, since a forked child would write its copy of that too.
            self._file = io.FileIO(os.fspath(file), mode)
            self._owns_file = True
        elif hasattr(file, needed_method) and not isinstance(file, io.TextIOBase):
            self._file = file
        else:
            raise TypeError(f"file must be a path, or a binary file object with a {needed_method} method")

    def close(self) -> None:
        """End the frame if this is writing, and close the file if this opened it."""
        with self._lock:
            file, writer = self._file, self._writer
            self._file = self._reader = self._writer = None
            try:
                if writer is not None:
                    writer.finish()
            finally:
                if file is not None and self._owns_file:
                    file.close()

    @property
    def closed(self) -> bool:
        return self._file is None

    @property
    def mode(self) -> str:
        return self._mode

    @property
    def name(self) -> Any:
        return self._open_file().name

    def fileno(self) -> int:
        """Return the descriptor of the compressed file."""
        file = self._open_file()
        if not hasattr(file, "fileno"):
            raise io.UnsupportedOperation("the compressed file has no descriptor")
        return int(file.fileno())

    def readable(self) -> bool:
        self._open_file()
        return self._mode == "rb"

    def writable(self) -> bool:
        return not self.readable()

    def seekable(self) -> bool:
        return self.readable() and self._is_seekable

    def read(self, size: int | None = -1, /) -> bytes:
        with self._lock:
            return self._reading().read(-1 if size is None or size < 0 else size)

    def read1(self, size: int = -1, /) -> bytes:
        with self._lock:
            return self._reading().read1(size)

    def readinto(self, buffer: Any, /) -> int:
        with self._lock:
            return self._reading().readinto(buffer)

    def readinto1(self, buffer: Any, /) -> int:
        with self._lock:
            return self._reading().readinto1(buffer)

    def readline(self, size: int | None = -1, /) -> bytes:
        with self._lock:
            return self._reading().readline(size)

    def peek(self, size: int = -1, /) -> bytes:
        """Return some of the next bytes without moving on: at least one, unless the contents have ended."""
        with self._lock:
            return self._reading().peek(size)

    def seek(self, offset: int, whence: int = io.SEEK_SET, /) -> int:
        """Move within the contents, and return the new position. It stops at their start and at their end."""
        with self._lock:
            return self._reading().seek(offset, whence)

    def tell(self) -> int:
        with self._lock:
            return self._writer.position if self._writer is not None else self._reading().tell()

    def write(self, data: Buffer, /) -> int:
        """Take any buffer, and return its size in bytes."""
        with self._lock:
            self._open_file()
            if self._writer is None:
                raise io.UnsupportedOperation("the file is not open for writing")
            return self._writer.write(data)

    def flush(self, mode: int = FLUSH_BLOCK) -> None:
        """Write all that is held back, so that a reader can restore it. FLUSH_FRAME also ends the frame."""
        with self._lock:
            self._open_file()
            if self._writer is not None:
                self._writer.flush(mode)

    def _open_file(self) -> Any:
        if self._file is None:
            raise ValueError("I/O operation on closed file")
        return self._file

    def _reading(self) -> "io.BufferedReader[Reader]":
        if self._reader is None:
            self._open_file()
            raise io.UnsupportedOperation("the file is not open for reading")
        return self._reader
