"""HuffFile, after PEP 784's ZstdFile."""

import io
import operator
import os
from typing import Any, Final, NoReturn, Unpack, cast

from huff._core import FileCompressor, FileDecompressor, HuffCompressor, Lock, PatchBase
from huff._reader import Reader
from huff._source import Source
from huff._types import Buffer, CompressOptions, DecompressOptions, File, FileOptions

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
        self._writer: FileCompressor | None = None

        if not isinstance(mode, str):
            raise TypeError("mode must be a str")
        if mode.removesuffix("b") not in ("r", "w", "x", "a"):
            raise ValueError(f"invalid mode: {mode!r}")
        self._mode = "rb" if mode[0] == "r" else "wb"
        if self._mode == "wb":
            self._start_writing(file, mode[0], level, cast(CompressOptions, options))
        elif level is not None:
            raise TypeError("level is only for writing")
        else:
            self._start_reading(file, cast(DecompressOptions, options))

    def _start_writing(self, file: File, mode: str, level: int | None, options: CompressOptions) -> None:
        HuffCompressor(level, **options)  # It refuses a wrong option before the file is emptied.
        self._attach(file, mode, "write")
        self._writer = FileCompressor(self._file, level, **options)
        # Ctrl-C can strike on entering any Python method. A TextIOWrapper would then drop the text of earlier writes.
        if type(self).write is HuffFile.write:
            vars(self)["write"] = self._writer.write

    def _start_reading(self, file: File, options: DecompressOptions) -> None:
        base = options.get("patch_from")
        if base is not None and not isinstance(base, PatchBase):
            options["patch_from"] = PatchBase(base)  # So that it is hashed only once.
        FileDecompressor(**options)  # It refuses a wrong option before a file is left open.
        self._attach(file, "r", "read")
        self._reader = io.BufferedReader(Reader(Source(self._file), options), _BUFFER_SIZE)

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
                vars(self).pop("write", None)  # It holds the compressor's memory.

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
        return self.readable() and self._reading().raw.can_go_back

    def read(self, size: int | None = -1, /) -> bytes:
        with self._lock:
            reader = self._reading()
            data = reader.read(-1 if size is None or size < 0 else size)
            return self._stop_at_cut(data) if reader.raw.cut else data

    def read1(self, size: int = -1, /) -> bytes:
        with self._lock:
            reader = self._reading()
            data = reader.read1(size)
            return self._stop_at_cut(data) if reader.raw.cut else data

    def readinto(self, buffer: Any, /) -> int:
        with self._lock:
            reader = self._reading()
            count = reader.readinto(buffer)
            return self._stop_at_cut(_front(buffer, count)) if reader.raw.cut else count

    def readinto1(self, buffer: Any, /) -> int:
        with self._lock:
            reader = self._reading()
            count = reader.readinto1(buffer)
            if count > 0:
                reader.raw.cut = None  # A short count is no error here, and the next read meets the cut again.
            return self._stop_at_cut(b"") if reader.raw.cut else count

    def readline(self, size: int | None = -1, /) -> bytes:
        with self._lock:
            reader = self._reading()
            line = reader.readline(size)
            return self._stop_at_cut(line) if reader.raw.cut else line

    def readlines(self, hint: int = -1, /) -> list[bytes]:
        with self._lock:
            reader = self._reading()
            lines = reader.readlines(hint)
            return self._stop_at_cut(b"".join(lines)) if reader.raw.cut else lines

    def peek(self, size: int = -1, /) -> bytes:
        """Return some of the next bytes without moving on: at least one, unless the contents have ended."""
        with self._lock:
            reader = self._reading()
            data = reader.peek(size)
            return self._stop_at_cut(b"") if reader.raw.cut else data

    def seek(self, offset: int, whence: int = io.SEEK_SET, /) -> int:
        """Move within the contents, and return the new position. It stops at their start and at their end."""
        with self._lock:
            if self._writer is not None:
                raise io.UnsupportedOperation("a file that is open for writing cannot seek")
            return self._reading().seek(offset, whence)

    def tell(self) -> int:
        with self._lock:
            return self._writer.position if self._writer is not None else self._reading().tell()

    def write(self, data: Buffer, /) -> int:
        """Take any buffer that is contiguous in C order, and return its size in bytes."""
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
                if mode not in (self.FLUSH_BLOCK, self.FLUSH_FRAME):
                    raise ValueError("mode must be HuffFile.FLUSH_BLOCK or FLUSH_FRAME")
                self._writer.flush(operator.index(mode) == self.FLUSH_FRAME)

    def _stop_at_cut(self, gathered: bytes) -> NoReturn:
        """Undo a read that has reached a cut, so that it can be tried again when the file has grown."""
        reader = self._reading()
        message, reader.raw.cut = reader.raw.cut, None
        reader.raw.give_back(gathered)
        reader.tell()  # Its buffer is empty, but it remembers the old position until it is asked.
        raise EOFError(message)

    def _open_file(self) -> Any:
        if self._file is None:
            raise ValueError("I/O operation on closed file")
        return self._file

    def _reading(self) -> "io.BufferedReader[Reader]":
        if self._reader is None:
            self._open_file()
            raise io.UnsupportedOperation("the file is not open for reading")
        return self._reader


def _front(buffer: Any, count: int) -> bytes:
    # BytesIO takes the same buffers as readinto does. memoryview refuses some, such as NumPy's dates.
    return io.BytesIO(buffer).read(count)
