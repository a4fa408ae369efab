import pytest

import huff
from huff import HuffCompressor
from support import MIB, skewed, table


@pytest.mark.parametrize("options", [{}, {"level": 1, "threads": 2}, {"rsyncable": True}, {"long": True}], ids=str)
@pytest.mark.parametrize("step", [70_001, 5 * MIB])
def test_without_a_flush_the_bytes_are_those_of_one_call(options, step):
    data = skewed(3 * MIB) * 2 + table()
    compressor = HuffCompressor(**options)
    parts = [compressor.compress(data[start : start + step]) for start in range(0, len(data), step)]
    assert any(parts)
    assert b"".join(parts) + compressor.flush() == huff.compress(data, **options)


def test_flushing_a_block_lets_a_reader_have_all_so_far():
    compressor, decompressor = HuffCompressor(), huff.HuffDecompressor()
    assert decompressor.decompress(compressor.compress(b"one", HuffCompressor.FLUSH_BLOCK)) == b"one"
    assert compressor.compress(b"two") == b""
    assert decompressor.decompress(compressor.flush(HuffCompressor.FLUSH_BLOCK)) == b"two"
    assert compressor.flush(HuffCompressor.FLUSH_BLOCK) == b""
    assert not decompressor.eof
    assert decompressor.decompress(compressor.flush()) == b""
    assert decompressor.eof


def test_each_frame_stands_alone():
    compressor = HuffCompressor()
    for data in (table(), b"", table(), b"short"):
        assert compressor.compress(data, mode=HuffCompressor.FLUSH_FRAME) == huff.compress(data)


def test_last_mode_follows_the_calls():
    compressor = HuffCompressor()
    assert compressor.last_mode == HuffCompressor.FLUSH_FRAME == 2
    compressor.compress(b"a")
    assert compressor.last_mode == HuffCompressor.CONTINUE == 0
    compressor.flush(HuffCompressor.FLUSH_BLOCK)
    assert compressor.last_mode == HuffCompressor.FLUSH_BLOCK == 1
    compressor.flush()
    assert compressor.last_mode == HuffCompressor.FLUSH_FRAME


def test_a_wrong_argument_does_not_spoil_the_frame():
    compressor = HuffCompressor()
    compressor.compress(b"kept")
    with pytest.raises(ValueError, match="mode"):
        compressor.compress(b"lost", 3)
    with pytest.raises(ValueError, match="mode"):
        compressor.flush(HuffCompressor.CONTINUE)
    with pytest.raises(TypeError):
        compressor.compress("lost")
    assert huff.decompress(compressor.flush()) == b"kept"


def test_the_caller_may_reuse_its_buffer_at_once():
    compressor = HuffCompressor()
    buffer = bytearray(skewed(3 * MIB))
    packed = compressor.compress(buffer)
    buffer[:] = bytes(len(buffer))
    packed += compressor.compress(skewed(3 * MIB), HuffCompressor.FLUSH_FRAME)
    assert huff.decompress(packed) == skewed(3 * MIB) * 2


def test_the_base_of_a_patch_is_kept_alive():
    compressor = HuffCompressor(patch_from=bytearray(skewed(MIB)))
    patch = compressor.compress(skewed(MIB), HuffCompressor.FLUSH_FRAME)
    assert len(patch) < 1000
    assert huff.HuffDecompressor(patch_from=bytearray(skewed(MIB))).decompress(patch) == skewed(MIB)
