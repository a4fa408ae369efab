"""The compressed side of a file that is open for reading."""

import errno
import io
import os
from typing import Any


class Source:
    """Reads a file object by offsets, which count from where it stood at first."""

    def __init__(self, file: Any) -> None:
        self._file = file
        self.is_seekable = _is_seekable(file)
        self._start: int = file.tell() if self.is_seekable else 0
        self._offset: int | None = 0  # Of the file object, if it is known.
        # After a fork, both processes share a descriptor's position. pread does not use that.
        raw = file.raw if type(file) in (io.BufferedReader, io.BufferedRandom) else file
        if type(file) is io.BufferedRandom:
            file.flush()
        self._uses_pread = self.is_seekable and type(raw) is io.FileIO and hasattr(os, "pread")
        # On a pipe, read1 gives what has arrived, where read would wait for more.
        self._has_read1 = not self.is_seekable and hasattr(file, "read1")

    def size(self) -> int:
        self._offset = None
        self._file.seek(0, io.SEEK_END)
        return max(0, int(self._file.tell()) - self._start)

    def read_at(self, offset: int, size: int) -> bytes:
        """Return up to size bytes, and none only at the end. Unless the file is seekable, offsets must follow on."""
        if self._uses_pread:
            return os.pread(self._file.fileno(), size, self._start + offset)
        is_elsewhere = self.is_seekable and offset != self._offset
        self._offset = None
        if is_elsewhere:
            self._file.seek(self._start + offset)
        data: bytes | None = self._read(size)
        if data is None:
            raise BlockingIOError(errno.EAGAIN, "a HuffFile needs a file that blocks")
        self._offset = offset + len(data)
        return data

    def _read(self, size: int) -> Any:
        if self._has_read1:
            try:
                return self._file.read1(size)
            except io.UnsupportedOperation:  # It is only inherited from BufferedIOBase.
                self._has_read1 = False
        return self._file.read(size)


def _is_seekable(file: Any) -> bool:
    try:
        return bool(file.seekable())
    except AttributeError:  # A member of a streamed tar file has the method, but its own source does not.
        return False
