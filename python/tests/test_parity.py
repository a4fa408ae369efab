import io
import random

import pytest

import huff

DATA = random.Random(1).randbytes(300_000)


def repaired(damaged):
    target = io.BytesIO()
    return huff.repair(io.BytesIO(damaged), target), target.getvalue()


def test_a_file_with_parity_is_mended(tmp_path):
    with huff.open(tmp_path / "a.huf", "wb", parity=True) as file:
        file.write(DATA)
    packed = (tmp_path / "a.huf").read_bytes()
    assert packed == huff.compress(DATA, parity=5) != huff.compress(DATA, parity=1)
    assert huff.decompress(packed, check_parity=True) == DATA
    damaged = bytes(byte ^ 1 for byte in packed[:7000]) + packed[7000:]
    assert repaired(damaged) == (huff.Repaired(True, 7000, True, ""), packed)


def test_what_is_left_is_reported():
    result, output = repaired(bytes(100_000) + huff.compress(DATA, parity=5)[100_000:])
    assert not result.is_whole
    assert "cannot mend" in result.problem
    assert len(output) > len(DATA)


def test_damaged_parity_matters_only_where_it_is_checked():
    packed = bytearray(huff.compress(DATA, parity=5))
    packed[-100] ^= 1
    assert huff.decompress(packed) == DATA
    with pytest.raises(huff.HuffError, match="parity"):
        huff.decompress(packed, check_parity=True)
    with pytest.raises(ValueError, match="parity"):
        huff.compress(DATA, parity=101)


def test_an_error_of_the_target_reaches_the_caller():
    target = io.BytesIO()
    target.close()
    with pytest.raises(ValueError, match="closed"):
        huff.repair(io.BytesIO(huff.compress(DATA, parity=5)), target, threads=2)
