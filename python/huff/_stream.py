"""Decoding a file from its start, in order."""

import os

from huff._core import FileDecompressor, HuffError
from huff._source import Source
from huff._types import DecompressOptions

# One thread is fastest with chunks that fit the cache. Several need about two pieces of a file each.
_CHUNK_FOR_ONE_THREAD = 1 << 20
_CHUNK_FOR_EACH_THREAD = 4 << 20
_LARGEST_CHUNK = 32 << 20


class Stream:
    def __init__(self, source: Source, options: DecompressOptions) -> None:
        self._source = source
        self._decompressor = FileDecompressor(**options)
        self._chunk_size = _chunk_size(options.get("threads"))
        self._source_offset = 0
        self._unread = memoryview(b"")
        self._decoded_size = 0
        self.has_lost_output = False  # If so, it must not be read again.

    @property
    def position(self) -> int:
        return self._decoded_size - len(self._unread)

    def read(self, size: int) -> memoryview:
        """Return up to size bytes, and none only at the end of a whole file. After EOFError, the file may grow."""
        while not self._unread and self._decode_more():
            pass
        data, self._unread = self._unread[:size], self._unread[size:]
        return data

    def give_back(self, data: bytes) -> None:
        """Go back before the last bytes that were read, which are these."""
        self._unread = memoryview(data + self._unread)

    def skip_to(self, position: int) -> None:
        """Go forward to this position, or to the end if that comes first."""
        while self.position < position and self.read(position - self.position):
            pass

    def _decode_more(self) -> bool:
        data = b""
        if self._decompressor.needs_input:
            data = self._source.read_at(self._source_offset, self._chunk_size)
            if not data:
                self._expect_end()
                return False
        # Ctrl-C most often strikes just as the decompressor returns, and then drops its output.
        self.has_lost_output = True
        self._source_offset += len(data)
        try:
            self._unread = memoryview(self._decompressor.decompress(data, self._chunk_size))
        except HuffError:
            self.has_lost_output = False
            raise
        self._decoded_size += len(self._unread)
        self.has_lost_output = False
        return True

    def _expect_end(self) -> None:
        if self._source_offset == 0:
            raise EOFError("the compressed file is empty")
        if not self._decompressor.is_at_frame_end:
            raise EOFError(f"the compressed file is truncated at byte {self._source_offset:,}, inside a frame")


def _chunk_size(threads: int | None) -> int:
    if threads is None or threads == 1:
        return _CHUNK_FOR_ONE_THREAD
    return min(_LARGEST_CHUNK, _CHUNK_FOR_EACH_THREAD * int(threads or os.cpu_count() or 1))
