"""The compressed side of a file that is open for writing."""

import errno
import io
import os
from typing import Any

from huff._core import HuffCompressor, byte_count
from huff._types import Buffer


class Writer:
    def __init__(self, file: Any, compressor: HuffCompressor) -> None:
        self._file = file
        self._compressor = compressor
        self._process = os.getpid()
        self._has_lost_output = False
        self._ends_with_frame = False  # So a file without contents gets an empty frame, and is valid.
        self.position = 0

    def write(self, data: Buffer) -> int:
        count = byte_count(data)
        if count > 0:
            self._send(data, HuffCompressor.CONTINUE)
            self.position += count
        return count

    def flush(self, mode: int) -> None:
        if mode not in (HuffCompressor.FLUSH_BLOCK, HuffCompressor.FLUSH_FRAME):
            raise ValueError("mode must be HuffFile.FLUSH_BLOCK or FLUSH_FRAME")
        if os.getpid() != self._process:  # What is held back is the parent's to write.
            return
        if self._has_lost_output or not self._ends_with_frame:
            self._send(b"", mode)
        if hasattr(self._file, "flush"):
            self._file.flush()

    def finish(self) -> None:
        """End the frame, unless it has a gap. A reader must not take such a frame as whole."""
        if not self._has_lost_output:
            self.flush(HuffCompressor.FLUSH_FRAME)

    def _send(self, data: Buffer, mode: int) -> None:
        if os.getpid() != self._process:
            raise RuntimeError("only the process that opened a HuffFile can write to it")
        if self._has_lost_output:
            raise RuntimeError("an earlier write failed, so the file is incomplete")
        self._has_lost_output = True
        if output := self._compressor.compress(data, mode):
            _write_all(self._file, output)
        self._ends_with_frame = mode == HuffCompressor.FLUSH_FRAME
        self._has_lost_output = False


def _write_all(file: Any, data: bytes) -> None:
    if not isinstance(file, io.RawIOBase):
        file.write(data)
        return
    rest = memoryview(data)
    while rest:
        count = file.write(rest)
        if count is None:
            raise BlockingIOError(errno.EAGAIN, "a HuffFile needs a file that blocks")
        rest = rest[count:]
