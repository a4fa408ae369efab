"""Reading a file that is still being written."""

import io
import random

import pytest

import huff
from support import CountingFile, skewed, table


class GrowingPipe:
    def __init__(self, file):
        self.read = file.read


def append(file, data):
    position = file.tell()
    file.seek(0, io.SEEK_END)
    file.write(data)
    file.seek(position)


def read_into(method):
    buffer = bytearray(100_000)
    return bytes(buffer[: method(buffer)])


READS = {
    "read all": lambda file: file.read(),
    "read": lambda file: file.read(7000),
    "read1": lambda file: file.read1(),
    "readinto": lambda file: read_into(file.readinto),
    "readinto1": lambda file: read_into(file.readinto1),
    "readline": lambda file: file.readline(),
    "readlines": lambda file: b"".join(file.readlines()),
    "peek": lambda file: file.read(len(file.peek())),
}


@pytest.mark.parametrize("wrap", [lambda file: file, GrowingPipe], ids=["file", "pipe"])
@pytest.mark.parametrize("way", [*READS, "mixed"])
def test_reading_goes_on_after_eof_error_and_skips_nothing(way, wrap):
    data, choices = table(20_000), random.Random(1)
    compressor = huff.HuffCompressor(1)
    blocks = [compressor.compress(data[at : at + 9999], compressor.FLUSH_BLOCK) for at in range(0, len(data), 9999)]
    packed = b"".join(blocks) + compressor.flush()
    ends = [*range(1, 25), *range(1000, len(packed), 6000), *range(len(packed) - 10, len(packed) + 1)]
    raw, contents = CountingFile(), bytearray()
    with huff.open(wrap(raw)) as file:

        def read_on():
            while part := READS.get(way, choices.choice(list(READS.values())))(file):
                contents.extend(part)

        for end in ends:
            with pytest.raises(EOFError):
                read_on()
            assert file.tell() == len(contents)
            append(raw, packed[len(raw.getvalue()) : end])
        read_on()
    assert contents == data
    assert raw.bytes_read == len(packed)


def test_a_seek_after_eof_error_counts_from_the_right_place():
    packed = huff.compress(table())
    with huff.open(io.BytesIO(packed[:-1])) as file:
        with pytest.raises(EOFError):
            file.read()
        assert file.read1(10) == table()[:10]
        assert file.seek(len(table()) - 20) == len(table()) - 20
        assert file.read(20) == table()[-20:]


@pytest.mark.parametrize("read", [lambda file: file.read(), lambda file: file.read(1 << 20)], ids=["all", "size"])
def test_frames_that_are_added_after_a_seek_are_found(tmp_path, read):
    path, frame = tmp_path / "log.huf", huff.compress(skewed(1000))
    path.write_bytes(frame)
    with huff.open(path) as file, open(path, "ab", buffering=0) as writer:
        assert file.seek(0, io.SEEK_END) == 1000
        writer.write(frame)
        assert read(file) == skewed(1000)
        writer.write(frame)
        assert file.seek(0, io.SEEK_END) == 3000
        writer.write(frame[:-1])
        with pytest.raises(EOFError):
            read(file)
        writer.write(frame[-1:])
        assert read(file) == skewed(1000)
