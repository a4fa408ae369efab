import gc
import io
import os
import weakref

import numpy as np
import pytest

import huff
from support import MIB, Pipe, flip_bit, skewed, table


@pytest.fixture
def path(tmp_path):
    return tmp_path / "data.huf"


@pytest.mark.parametrize("spell", [str, os.fsencode, lambda path: path])
def test_a_file_has_the_bytes_of_one_call(path, spell):
    with huff.open(spell(path), "wb", level=2) as file:
        assert (file.mode, file.readable(), file.writable(), file.seekable()) == ("wb", False, True, False)
        file.writelines(table().splitlines(keepends=True))
        assert file.tell() == len(table())
    assert path.read_bytes() == huff.compress(table(), 2)
    with huff.open(spell(path)) as file:
        assert (file.mode, file.readable(), file.writable(), file.seekable()) == ("rb", True, False, True)
        assert os.path.samefile(file.name, path)
        assert os.fstat(file.fileno()).st_size == path.stat().st_size
        assert file.read() == table()


def test_append_adds_a_frame_and_x_refuses_an_existing_file(path):
    for mode, data in (("x", b"one"), ("a", b""), ("ab", b"two")):
        with huff.HuffFile(path, mode) as file:
            file.write(data)
    with pytest.raises(FileExistsError):
        huff.open(path, "x")
    with huff.open(path) as file:
        assert file.read() == b"onetwo"


def test_a_file_without_contents_is_valid(path):
    huff.open(path, "w").close()
    assert path.read_bytes() == huff.compress(b"")


def test_text_modes_encode_and_translate(path):
    for mode in ("wt", "at"):
        with huff.open(path, mode, encoding="latin-1", newline="\r\n") as file:
            file.write("größe\n")
    assert huff.decompress(path.read_bytes()) == b"gr\xf6\xdfe\r\n" * 2
    with huff.open(path, "rt", encoding="ascii", errors="replace") as file:
        assert list(file) == ["gr\ufffd\ufffde\n"] * 2


def test_a_file_object_is_used_from_where_it_stands_and_left_open(path):
    with open(path, "wb") as raw:
        raw.write(b"header")
        with huff.open(raw, "w") as file:
            assert file.write(np.arange(3, dtype="<u2")) == 6
        assert not raw.closed
    for raw in (open(path, "rb"), io.BytesIO(path.read_bytes())):  # noqa: SIM115
        with raw:
            assert raw.read(6) == b"header"
            with huff.open(raw) as file:
                assert file.seek(-4, io.SEEK_END) == 2
                assert file.read() == b"\1\0\2\0"
            assert not raw.closed


def test_all_ways_of_reading_go_on_from_each_other():
    with huff.open(io.BytesIO(huff.compress(b"one\ntwo\n0123456789\nlast"))) as file:
        assert file.peek()[:3] == b"one"
        assert file.readline() == b"one\n"
        assert next(file) == b"two\n"
        assert (file.read(2), file.read1(2), file.readline(2)) == (b"01", b"23", b"45")
        buffer = bytearray(2)
        assert (file.readinto(buffer), buffer) == (2, b"67")
        assert (file.readinto1(buffer), buffer) == (2, b"89")
        assert file.readlines() == [b"\n", b"last"]
        assert (file.read(), file.read(1), file.tell()) == (b"", b"", 23)


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize("source", [io.BytesIO, Pipe])
def test_frames_and_padding_are_read_through(source, threads):
    packed = huff.compress(skewed(3 * MIB)) + huff.compress(b"") + huff.compress(table()) + bytes(100)
    with huff.open(source(packed), threads=threads) as file:
        assert file.read() == skewed(3 * MIB) + table()


def test_a_flushed_block_comes_through_a_pipe_that_is_still_open():
    read_end, write_end = os.pipe()
    with open(read_end, "rb") as source, open(write_end, "wb") as sink, huff.open(sink, "w") as writer:
        writer.write(b"line\n")
        writer.flush()
        assert huff.open(source).readline() == b"line\n"


def test_flushing_a_frame_twice_adds_nothing():
    raw = io.BytesIO()
    with huff.open(raw, "w") as file:
        file.write(b"data")
        for _ in range(2):
            file.flush(file.FLUSH_FRAME)
        with pytest.raises(ValueError, match="mode"):
            file.flush(0)
    assert raw.getvalue() == huff.compress(b"data")


@pytest.mark.parametrize("source", [io.BytesIO, Pipe])
@pytest.mark.parametrize(("lost", "intact"), [(1, 3 * MIB), (1000, 2 * MIB)])
def test_a_cut_file_gives_its_intact_front_and_then_eof_error(source, lost, intact):
    with huff.open(source(huff.compress(skewed(3 * MIB), 1)[:-lost])) as file:
        assert file.read(intact) == skewed(3 * MIB)[:intact]
        for _ in range(2):
            with pytest.raises(EOFError, match="truncated at byte"):
                file.read(1)


def test_a_cut_at_any_byte_is_an_eof_error():
    packed = huff.compress(table(20))
    for size in range(len(packed)):
        with pytest.raises(EOFError), huff.open(io.BytesIO(packed[:size])) as file:
            file.read()


def test_the_intact_front_can_be_read_after_reading_all_has_failed():
    with huff.open(io.BytesIO(huff.compress(table())[:-1])) as file:
        with pytest.raises(EOFError):
            file.read()
        assert file.read(len(table())) == table()


@pytest.mark.parametrize(
    ("data", "options", "kind"),
    [
        (b"plain text", {}, "foreign"),
        (flip_bit(huff.compress(table()), 1000), {}, "damaged"),
        (huff.compress(b"data") + b"more", {}, "damaged"),
        (huff.compress(b"data") * 2, {"max_size": 7}, "too_large"),
    ],
    ids=["foreign", "damaged", "trailing", "too large"],
)
def test_refused_data_is_a_huff_error(data, options, kind):
    with pytest.raises(huff.HuffError) as raised, huff.open(io.BytesIO(data), **options) as file:
        file.read()
    assert raised.value.kind == kind


def test_short_writes_of_a_raw_file_are_completed():
    class Narrow(io.RawIOBase):
        taken = b""

        def write(self, data):
            self.taken += data[:1000]
            return len(data[:1000])

    raw = Narrow()
    with huff.open(raw, "w") as file:
        file.write(table())
    assert huff.decompress(raw.taken) == table()


def test_a_wrong_argument_does_not_spoil_the_file():
    raw = io.BytesIO()
    with huff.open(raw, "w") as file:
        file.write(b"one")
        for call in (lambda: file.flush(1.0), lambda: file.flush(2.0), lambda: file.write(None)):
            with pytest.raises(TypeError):
                call()
        file.write(b"two")
    assert raw.getvalue() == huff.compress(b"onetwo")


@pytest.mark.parametrize(
    ("data", "error"), [(np.eye(3, 4).T, ValueError), (memoryview(b"abcd")[::2], BufferError)], ids=["F", "strided"]
)
def test_write_refuses_what_is_not_in_c_order_as_io_does(data, error):
    raw = io.BytesIO()
    with huff.open(raw, "w") as file:
        for target in (io.BytesIO(), file):
            with pytest.raises(error, match="contiguous"):
                target.write(data)
        assert file.write(np.zeros((2, 3), "datetime64[s]")) == 48
    assert huff.decompress(raw.getvalue()) == bytes(48)


def test_a_cycle_through_a_range_reader_is_collected():
    class Owner:
        data = huff.compress(b"abc")

        def read_at(self, offset, size):
            return self.data[offset : offset + size]

    owner = Owner()
    owner.reader = huff._core.RangeReader(owner.read_at, len(owner.data))
    alive = weakref.ref(owner)
    del owner
    gc.collect()
    assert alive() is None


def test_a_file_that_its_file_object_refers_to_is_collected_and_closed():
    written = []

    class Sink:
        write = written.append

    sink = Sink()
    sink.file = huff.open(sink, "w")
    sink.file.write(b"data")
    del sink
    gc.collect()
    assert b"".join(written) == huff.compress(b"data")


def test_after_a_failed_write_the_file_is_never_made_to_look_whole():
    class FullOnce(io.BytesIO):
        is_full = True

        def write(self, data):
            if self.is_full:
                self.is_full = False
                raise OSError("no space")
            return super().write(data)

    raw = FullOnce()
    with huff.open(raw, "w") as file:
        with pytest.raises(OSError, match="no space"):
            file.write(skewed(3 * MIB))
        with pytest.raises(RuntimeError, match="incomplete"):
            file.write(b"more")
    assert raw.getvalue() == b""


@pytest.mark.parametrize(
    ("mode", "options", "error"),
    [
        ("rw", {}, ValueError),
        ("w+", {}, ValueError),
        ("wbt", {}, ValueError),
        ("", {}, ValueError),
        (None, {}, TypeError),
        ("w", {"level": 99}, ValueError),
        ("w", {"max_size": 1}, TypeError),
        ("wb", {"encoding": "utf-8"}, ValueError),
        ("wt", {"encoding": "none"}, LookupError),
        ("r", {"level": 1}, TypeError),
        ("r", {"method": "lz"}, TypeError),
    ],
    ids=str,
)
def test_a_wrong_argument_leaves_the_file_alone(path, mode, options, error):
    path.write_bytes(b"precious")
    with pytest.raises(error):
        huff.open(path, mode, **options)
    assert path.read_bytes() == b"precious"


@pytest.mark.parametrize("file", [3, None, io.StringIO()])
def test_a_file_must_be_a_path_or_binary(file):
    with pytest.raises(TypeError, match="binary file object"):
        huff.open(file, "w")


def test_a_seek_in_a_writer_says_why_it_fails():
    with huff.open(io.BytesIO(), "w") as file, pytest.raises(io.UnsupportedOperation, match="writing cannot seek"):
        file.seek(0)


def test_operations_need_an_open_file_of_the_right_mode():
    reader, writer = huff.open(io.BytesIO()), huff.open(io.BytesIO(), "w")
    write = writer.write
    calls = [lambda: reader.write(b""), writer.read, lambda: writer.seek(0)]
    for call in calls:
        with pytest.raises(io.UnsupportedOperation):
            call()
    with pytest.raises(TypeError):
        writer.write("text")
    for file in (reader, writer, writer):
        file.close()
        assert file.closed
    for call in (*calls, reader.read, reader.tell, writer.flush, writer.fileno, reader.readable):
        with pytest.raises(ValueError, match="closed file"):
            call()
    for late_write in (write, writer.write):
        with pytest.raises(ValueError, match="closed file"):
            late_write(b"late")


def test_a_subclass_can_override_write():
    class Shouting(huff.HuffFile):
        def write(self, data):
            return super().write(data.upper())

    with Shouting(raw := io.BytesIO(), "w") as file:
        file.write(b"quiet")
    assert huff.decompress(raw.getvalue()) == b"QUIET"
