import io
import random

import pytest

import huff
from support import MIB, CountingFile, Pipe, flip_bit, skewed, table


@pytest.mark.parametrize("options", [{}, {"independent": True}, {"patch_from": skewed(3 * MIB)}], ids=list)
def test_seeks_and_reads_agree_with_a_plain_file(tmp_path, options):
    first, second = skewed(3 * MIB) * 2, table()
    path = tmp_path / "data.huf"
    path.write_bytes(huff.compress(first, **options) + huff.compress(second))
    plain = io.BytesIO(first + second)
    choices = random.Random(1)
    with huff.open(path, patch_from=options.get("patch_from")) as file:
        for _ in range(200):
            target = choices.randrange(len(first + second) + 1)
            whence, origin = choices.choice([(0, 0), (1, plain.tell()), (2, len(first) + len(second))])
            assert file.seek(target - origin, whence) == plain.seek(target)
            size = choices.choice([-1, 0, 1, 100, 100_000, 3 * MIB])
            assert file.read(size) == plain.read(size)
            assert file.tell() == plain.tell()


def test_a_seek_reads_little_of_the_file():
    raw = CountingFile(huff.compress(skewed(MIB), 1) * 40)
    with huff.open(raw) as file:
        for frame in (37, 5):
            file.seek(frame * MIB + 100)
            assert file.read(10) == skewed(MIB)[100:110]
    assert raw.bytes_read < len(raw.getvalue()) / 10


@pytest.mark.parametrize("source", [io.BytesIO, Pipe])
def test_a_seek_stops_at_the_start_and_at_the_end(source):
    with huff.open(source(huff.compress(b"0123456789"))) as file:
        assert file.seek(-5, io.SEEK_CUR) == 0
        assert file.seek(99) == 10
        assert file.read() == b""


def test_damage_fails_only_the_reads_that_touch_it():
    frame = huff.compress(skewed(MIB), 1)
    with huff.open(io.BytesIO(frame + flip_bit(frame, 5000) + frame)) as file:
        file.seek(MIB - 10)
        assert file.read(10) == skewed(MIB)[-10:]
        with pytest.raises(huff.HuffError):
            file.read(1)
        file.seek(2 * MIB)
        assert file.read() == skewed(MIB)


def test_a_cut_file_can_be_sought_within_its_intact_front():
    data = skewed(3 * MIB)
    with huff.open(io.BytesIO(huff.compress(data, 1)[:-1000])) as file:
        for position in (MIB + 5, 7):
            file.seek(position)
            assert file.read(10) == data[position : position + 10]
        with pytest.raises(EOFError):
            file.seek(0, io.SEEK_END)
        assert file.tell() == 17
        assert file.read(MIB) == data[17 : 17 + MIB]


def test_a_pipe_can_go_only_forward():
    with huff.open(Pipe(huff.compress(skewed(3 * MIB)))) as file:
        assert not file.seekable()
        file.seek(2 * MIB)
        with pytest.raises(io.UnsupportedOperation):
            file.seek(0)
        assert file.read() == skewed(3 * MIB)[2 * MIB :]


@pytest.mark.parametrize("error", [ValueError, io.UnsupportedOperation, NotImplementedError])
@pytest.mark.parametrize("refused", [["seek"], ["seek", "tell"]], ids=str)
@pytest.mark.parametrize("before", [0, 10])
def test_a_file_that_only_claims_to_be_seekable_is_read_like_a_pipe(error, refused, before):
    def refuse(*arguments):
        raise error("this is a stream")

    stream = type("Stream", (io.BytesIO,), dict.fromkeys(refused, refuse))(huff.compress(skewed(3 * MIB)))
    with huff.open(stream) as file:
        file.read(before)
        assert file.seek(2 * MIB) == 2 * MIB
        assert not file.seekable()
        with pytest.raises(io.UnsupportedOperation, match="cannot go back"):
            file.seek(0)
        assert file.read() == skewed(3 * MIB)[2 * MIB :]


def test_a_seek_does_not_get_around_max_size():
    file = huff.open(io.BytesIO(huff.compress(skewed(3 * MIB), 1)), max_size=MIB)
    with file, pytest.raises(huff.HuffError, match="limit"):
        file.seek(2 * MIB)


def test_an_error_of_the_file_object_reaches_the_caller():
    class Unplugged(io.BytesIO):
        def read(self, size):
            raise OSError("unplugged")

    with huff.open(Unplugged(huff.compress(table()))) as file, pytest.raises(OSError, match="unplugged"):
        file.seek(5)
