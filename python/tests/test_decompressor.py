import random

import pytest

import huff
from huff import HuffDecompressor
from support import MIB, flip_bit, skewed, table


def test_a_new_decompressor_waits_for_input():
    decompressor = HuffDecompressor()
    assert decompressor.decompress(b"") == b""
    assert (decompressor.needs_input, decompressor.eof, decompressor.unused_data) == (True, False, b"")


def test_it_takes_a_byte_at_a_time():
    decompressor = HuffDecompressor()
    contents = b""
    for byte in huff.compress(table(300)):
        assert (decompressor.needs_input, decompressor.eof) == (True, False)
        contents += decompressor.decompress(bytes([byte]))
    assert (contents, decompressor.needs_input, decompressor.eof) == (table(300), False, True)


@pytest.mark.parametrize("following", [b"", b"\0\0", b"anything", huff.compress(b"next")])
def test_it_stops_at_the_end_of_the_frame(following):
    decompressor = HuffDecompressor()
    assert decompressor.decompress(huff.compress(table()) + following) == table()
    assert (decompressor.eof, decompressor.needs_input, decompressor.unused_data) == (True, False, following)
    with pytest.raises(EOFError):
        decompressor.decompress(b"")


def test_max_length_holds_output_back():
    decompressor = HuffDecompressor()
    assert decompressor.decompress(huff.compress(b"0123456789") + b"re", max_length=0) == b""
    assert decompressor.decompress(b"s", max_length=4) == b"0123"
    assert (decompressor.needs_input, decompressor.eof, decompressor.unused_data) == (False, False, b"")
    assert decompressor.decompress(b"t", max_length=6) == b"456789"
    assert (decompressor.eof, decompressor.unused_data) == (True, b"rest")


def test_the_output_grows_to_any_size():
    assert HuffDecompressor().decompress(huff.compress(bytes(70 * MIB), 1)) == bytes(70 * MIB)


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize("seed", range(4))
def test_any_mix_of_input_sizes_and_limits_gives_the_contents(seed, threads):
    data = skewed(3 * MIB) * 2 + table()
    rest = huff.compress(data) + b"tail"
    sizes = random.Random(seed)
    decompressor = HuffDecompressor(threads=threads)
    parts = []
    while not decompressor.eof:
        assert rest or not decompressor.needs_input
        count = sizes.choice([0, 1, 13, 100_000, MIB])
        limit = sizes.choice([-1, 0, 1, 5000, MIB, 2 * MIB])
        parts.append(decompressor.decompress(bytearray(rest[:count]), limit))
        rest = rest[count:]
        assert limit < 0 or len(parts[-1]) <= limit
        assert len(parts[-1]) == limit or decompressor.needs_input or decompressor.eof
    assert b"".join(parts) == data
    assert decompressor.unused_data + rest == b"tail"


def test_damage_is_raised_at_once_or_with_a_limit_after_the_intact_front():
    compressor = huff.HuffCompressor()
    packed = compressor.compress(b"intact", compressor.FLUSH_BLOCK) + compressor.compress(
        table(), compressor.FLUSH_FRAME
    )
    damaged = flip_bit(packed, len(packed) - 1000)
    with pytest.raises(huff.HuffError, match="block 2"):
        HuffDecompressor().decompress(damaged)

    decompressor = HuffDecompressor()
    assert decompressor.decompress(damaged, MIB) == b"intact"
    assert not decompressor.needs_input
    for _ in range(2):
        with pytest.raises(huff.HuffError, match="block 2"):
            decompressor.decompress(b"", MIB)


def test_max_size_limits_the_frame():
    with pytest.raises(huff.HuffError) as raised:
        HuffDecompressor(max_size=100).decompress(huff.compress(table()))
    assert raised.value.kind == "too_large"
