"""The compressed side of a file that is open for reading."""

import errno
import io
import os
from typing import Any

# How file objects refuse to seek. A member of a streamed tar file has seekable(), but its own source does not.
_CANNOT_SEEK = (AttributeError, NotImplementedError, OSError, TypeError, ValueError)


class Source:
    """Reads a file object by offsets, which count from where it stood at first."""

    def __init__(self, file: Any) -> None:
        self._file = file
        start = _position_if_seekable(file)
        self.is_seekable = start is not None
        self._start = start or 0
        self._offset: int | None = 0  # Of the file object, if it is known.
        # After a fork, both processes share a descriptor's position. pread does not use that.
        raw = file.raw if type(file) in (io.BufferedReader, io.BufferedRandom) else file
        if type(file) is io.BufferedRandom:
            file.flush()
        self._uses_pread = self.is_seekable and type(raw) is io.FileIO and hasattr(os, "pread")
        # On a pipe, read1 gives what has arrived, where read would wait for more.
        self._has_read1 = not self.is_seekable and hasattr(file, "read1")

    def confirm_seekable(self) -> bool:
        """Try a first seek. Some files claim that they can seek and cannot, and those are then read like a pipe.

        This is not done on opening, since a seek in a member of a zip file decompresses all that lies on its way.
        """
        if self.is_seekable:
            try:
                self.size()
            except _CANNOT_SEEK:
                self.is_seekable = False
        return self.is_seekable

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


def _position_if_seekable(file: Any) -> int | None:
    try:
        return int(file.tell()) if file.seekable() else None
    except _CANNOT_SEEK:
        return None
