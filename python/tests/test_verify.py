"""Only a bug should make verification fail, with one exception that these tests use: a base that is changing."""

import contextlib
import io
import sys
import threading
import warnings

import pytest

import huff
from support import MIB, skewed, table

DATA = skewed(MIB)


@pytest.fixture
def base():
    """A base in which one byte keeps changing. Now and then, it does so between a copy's search and its check."""
    old = bytearray(DATA)
    is_done = threading.Event()

    def change():
        while not is_done.is_set():
            old[MIB // 2] ^= 1

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-4)
    thread = threading.Thread(target=change)
    thread.start()
    yield huff.PatchBase(old)
    is_done.set()
    thread.join()
    sys.setswitchinterval(interval)


def until_it_warns(call):
    """Return the result of the first call that issues a warning, and that warning."""
    for _ in range(20_000):
        with warnings.catch_warnings(record=True, action="always") as caught:
            result = call()
        if caught:
            return result, caught[0]
    pytest.fail("there was no warning")


def through_a_file(data, **options):
    with huff.open(raw := io.BytesIO(), "w", **options) as file:
        file.write(data)
    return raw.getvalue()


def through_an_object(data, **options):
    return huff.HuffCompressor(**options).compress(data, huff.HuffCompressor.FLUSH_FRAME)


EVERY_WAY = pytest.mark.parametrize("compress", [huff.compress, through_an_object, through_a_file])


@EVERY_WAY
@pytest.mark.parametrize("verify", [None, False, True])
def test_verifying_does_not_change_the_output(compress, verify):
    assert compress(table(), verify=verify) == huff.compress(table())


@EVERY_WAY
@pytest.mark.parametrize("options", [{"verify": True}, {"level": 8}, {"level": 8, "verify": None}], ids=str)
def test_a_block_that_fails_is_stored_with_a_warning_for_the_caller(compress, options, base):
    packed, warning = until_it_warns(lambda: compress(DATA, patch_from=base, **options))
    assert (warning.category, warning.filename) == (RuntimeWarning, __file__)
    assert "failed verification" in str(warning.message)
    assert huff.decompress(packed, patch_from=base) == DATA


@pytest.mark.parametrize("options", [{"level": 7}, {"level": 8, "verify": False}], ids=str)
def test_without_verification_no_block_is_stored(options, base):
    assert max(len(huff.compress(DATA, patch_from=base, **options)) for _ in range(50)) < MIB


def test_a_compressor_keeps_its_output_if_the_warning_is_an_error(base):
    for _ in range(20_000):
        compressor = huff.HuffCompressor(patch_from=base, verify=True)
        try:
            compressor.compress(DATA, compressor.FLUSH_BLOCK)
        except RuntimeWarning:
            break
    else:
        pytest.fail("there was no warning")
    assert huff.decompress(compressor.flush(), patch_from=base) == DATA


@pytest.mark.parametrize("tail", [0, 9 * MIB], ids=["on closing", "in a large write"])
def test_a_file_is_whole_if_the_warning_is_an_error(base, tail):
    data = DATA + bytes(tail)
    for _ in range(20_000):
        raw, has_raised = io.BytesIO(), True
        with contextlib.suppress(RuntimeWarning):
            with huff.open(raw, "w", patch_from=base, verify=True) as file:
                file.write(data)
            has_raised = False
        if has_raised:
            break
    assert (has_raised, file.closed) == (True, True)
    assert huff.decompress(raw.getvalue(), patch_from=base) == data
