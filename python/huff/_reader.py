"""The contents of a file as a raw binary stream, for io.BufferedReader to wrap.

Reading in order streams. The first seek reads all block headers, and from then on a read elsewhere decodes only the
blocks that it needs. A pipe has no such index, nor has a cut file; there a seek decodes all that lies on its way.
"""

import io
import sys
from typing import Any

from huff._core import HuffError, RangeReader
from huff._source import Source
from huff._stream import Stream
from huff._types import DecompressOptions

_LARGEST_RANGE = 8 << 20  # Signal handlers run between two ranges.


class Reader(io.RawIOBase):
    def __init__(self, source: Source, options: DecompressOptions) -> None:
        self._source = source
        self._options = options
        self._stream = Stream(source, options)
        self._position = 0
        self._has_read_headers = False
        self._index: RangeReader | None = None
        self._indexed_size = 0  # Of the compressed file.
        # BufferedReader drops the bytes that it has gathered if a read raises. So a cut passes for the end of the file,
        # and its message waits here. The caller must give those bytes back, clear this and raise EOFError.
        self.cut: str | None = None

    @property
    def can_go_back(self) -> bool:
        return self._source.is_seekable

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True  # Even a pipe can go forward.

    def tell(self) -> int:
        return self._position

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        if whence == io.SEEK_CUR:
            offset += self._position
        elif whence == io.SEEK_END:
            offset += self._reach(sys.maxsize)
        elif whence != io.SEEK_SET:
            raise ValueError(f"invalid whence: {whence}")
        if offset != self._position:
            self._position = self._reach(max(0, offset))
        return self._position

    def readinto(self, buffer: Any) -> int:
        room = memoryview(buffer)
        if self._stream.position != self._position and (index := self._index_for(self._position + 1)):
            count = _read_intact_front(index, self._position, room[:_LARGEST_RANGE])
        else:
            data = self._stream_from(self._position, len(room))
            count = len(data)
            room[:count] = data
        self._position += count
        return count

    def readall(self) -> bytes:
        # The position moves only at the end, so after an error the intact front can still be read in parts.
        contents = io.BytesIO()
        if self._position not in (0, self._stream.position) and (index := self._index_for(sys.maxsize)):
            room = memoryview(bytearray(min(_LARGEST_RANGE, index.size - self._position)))
            while count := index.read_into(self._position + contents.tell(), room):
                contents.write(room[:count])
        else:
            while data := self._stream_from(self._position + contents.tell(), sys.maxsize):
                contents.write(data)
        self._position += contents.tell()
        return contents.getvalue()

    def give_back(self, data: bytes) -> None:
        """Go back before the last bytes that were read, which are these."""
        if self._stream.position == self._position:
            self._stream.give_back(data)
        self._position -= len(data)

    def _stream_from(self, position: int, size: int) -> memoryview:
        if self.cut is None:
            try:
                self._wind_to(position)
                return self._stream.read(size)
            except EOFError as error:
                self.cut = str(error)
        return memoryview(b"")

    def _index_for(self, end: int) -> RangeReader | None:
        """Return the index, if there is one. If it falls short of this end and the file has grown, it is made anew."""
        if not self._has_read_headers:
            self._index = self._read_headers() if self._source.confirm_seekable() else None
            self._has_read_headers = True
        elif self._index is not None and self._index.size < end and self._source.size() > self._indexed_size:
            self._index = self._read_headers()
        return self._index

    def _read_headers(self) -> RangeReader | None:
        """None where only streaming works. That meets the same fault, once it has given what comes before."""
        size = self._source.size()
        try:
            index = RangeReader(self._source.read_at, size, **self._options)
        except HuffError:
            return None
        self._indexed_size = size
        max_size = self._options.get("max_size")
        return index if max_size is None or index.size <= max_size else None

    def _reach(self, position: int) -> int:
        """Return this position, or the end of the contents if that comes first."""
        if index := self._index_for(position):
            return min(position, index.size)
        self._wind_to(position)
        return self._stream.position

    def _wind_to(self, position: int) -> None:
        if self._stream.has_lost_output and not self._source.is_seekable:
            raise RuntimeError("an earlier read was interrupted and lost data")
        if self._stream.has_lost_output or position < self._stream.position:
            if not self._source.is_seekable:
                raise io.UnsupportedOperation("the compressed file is not seekable, so it cannot go back")
            self._stream = Stream(self._source, self._options)
        self._stream.skip_to(position)


def _read_intact_front(index: RangeReader, offset: int, room: memoryview) -> int:
    """BufferedReader reads ahead. That must not make a read fail which ends before a damaged block."""
    while len(room) > 1:
        try:
            return index.read_into(offset, room)
        except HuffError:
            room = room[: len(room) // 2]
    return index.read_into(offset, room)
