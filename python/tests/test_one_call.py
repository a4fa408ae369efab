import array
import hashlib
import importlib.metadata
import mmap
import multiprocessing
import pickle
import random
import tracemalloc
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import numpy as np
import pytest

import huff
from support import MIB, ROOT, flip_bit, skewed, table


def test_the_version_is_that_of_the_distribution():
    assert huff.__version__ == importlib.metadata.version("huff")


def test_frozen_files_have_their_recorded_contents():
    folder = ROOT / "testdata/format-1"
    sums = [line.split() for line in (folder / "SHA256SUMS").read_text().splitlines() if not line.endswith(".huf")]
    assert len(sums) > 50
    for digest, name in sums:
        contents = huff.decompress((folder / f"{name}.huf").read_bytes(), max_reach_log=31)
        assert hashlib.sha256(contents).hexdigest() == digest, name


@pytest.mark.parametrize("level", [None, *range(1, 10)])
@pytest.mark.parametrize("data", [b"", b"x", table()], ids=["empty", "byte", "table"])
def test_every_level_restores_the_data(data, level):
    assert huff.decompress(huff.compress(data, level)) == data


def test_the_default_level_is_the_named_one():
    default = huff.compress(table())
    assert default == huff.compress(table(), huff.COMPRESSION_LEVEL_DEFAULT)
    assert len(default) < len(huff.compress(table(), level=1))


STEPS = np.cumsum(np.random.default_rng(1).integers(0, 9, 50_000))
WEIGHTS = np.random.default_rng(1).normal(size=50_000).astype("<f4")
PAIRS = np.random.default_rng(1).choice([0x0102, 0x0304, 0x0201, 0x0403], 50_000).astype("<u2")
WORDS = b" ".join(np.random.default_rng(1).choice([b"sorted", b"blocks", b"suit", b"prose"], 20_000))
SPARSE_BITS = np.packbits(np.random.default_rng(1).random(400_000) < 0.01)


@pytest.mark.parametrize(
    ("data", "better", "worse"),
    [
        (table(), {"method": "lz"}, {"method": "bytes"}),
        (table(), {"method": "lz", "level": 9}, {"method": "lz", "level": 1}),
        (table(), {"method": "columns"}, {"method": "lz"}),
        (WORDS, {"method": "bwt"}, {"method": "lz"}),
        (WORDS, {"level": 8}, {"level": 8, "fast_decode": True}),
        (STEPS, {"method": "predict"}, {"method": "lz"}),
        (PAIRS, {"method": "block", "order": 2}, {"method": "block", "order": 1}),
        (SPARSE_BITS, {"method": "rle", "bits": True}, {"method": "bytes"}),
        (STEPS, {"method": "planes", "width": 8}, {"method": "planes", "width": 1}),
        (STEPS, {"method": "planes", "width": 8, "delta": True}, {"method": "planes", "width": 8}),
        (WEIGHTS, {"method": "planes", "width": 4, "floating": True}, {"method": "bytes"}),
        (
            STEPS.astype(">u4"),
            {"method": "planes", "width": 4, "delta": True, "big_endian": True},
            {"method": "planes", "width": 4, "delta": True},
        ),
    ],
    ids=lambda value: str(value) if isinstance(value, dict) else "",
)
def test_a_method_wins_on_the_data_that_it_is_for(data, better, worse):
    packed = huff.compress(data, **better)
    assert huff.decompress(packed) == bytes(data)
    assert len(packed) < len(huff.compress(data, **worse))


def test_threads_do_not_change_the_bytes():
    data = skewed(3 * MIB) * 12  # Enough for both directions to count as long calls.
    packed = huff.compress(data, 1)
    assert huff.compress(data, 1, threads=3) == packed
    assert huff.decompress(packed, threads=0) == data


def test_joined_files_give_joined_contents():
    assert huff.decompress(huff.compress(b"one") + huff.compress(b"") + huff.compress(b"two")) == b"onetwo"


GRID = np.arange(6000, dtype="<i4").reshape(60, 100)


@pytest.mark.parametrize(
    "data",
    [
        array.array("d", range(100)),
        memoryview(table())[5:-5],
        memoryview(table())[::3],
        GRID,
        GRID.T,
        GRID[::-2, 3:50:7],
        GRID[:0],
        np.array(3.5),
        GRID.astype("datetime64[s]"),
        GRID.astype("datetime64[s]")[:, ::2],
        np.ones(9, dtype=[("a", "u1"), ("b", "f8")]),
    ],
    ids=lambda data: type(data).__name__,
)
def test_any_buffer_gives_its_bytes_in_c_order(data):
    assert huff.decompress(huff.compress(data)) == data.tobytes()


def test_a_buffer_is_released_after_success_and_failure():
    packed = huff.compress(table())
    with mmap.mmap(-1, len(packed)) as mapped:  # Closing it fails while it is exported.
        with pytest.raises(huff.HuffError):
            huff.decompress(mapped)
        mapped[:] = packed
        assert huff.decompress(mapped) == table()


def test_the_input_is_not_copied_as_a_whole():
    data = np.zeros(MIB, dtype="f4")
    tracemalloc.start()
    try:
        huff.compress(data)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < 1.1 * data.nbytes  # That is the room for the output.


def test_long_finds_distant_repeats_and_independent_does_not():
    data = skewed(3 * MIB) * 2
    near = len(huff.compress(data, 1))
    for options in ({"level": 1, "long": True}, {"level": 1, "reach_log": 22}, {}):
        packed = huff.compress(data, **options)
        assert len(packed) < 0.6 * near
        assert huff.decompress(packed) == data
    assert len(huff.compress(data, independent=True)) > 0.9 * near


def test_rsyncable_keeps_most_of_the_output_after_an_insertion():
    data = random.Random(2).randbytes(8 * MIB).translate(bytes(range(32)) * 8)
    before = huff.compress(data, 1, rsyncable=True)
    after = huff.compress(b"new" + data, 1, rsyncable=True)
    assert huff.decompress(after) == b"new" + data
    assert before[-20_000:-10_000] in after
    assert huff.compress(data, 1)[-20_000:-10_000] not in huff.compress(b"new" + data, 1)


def test_a_long_reach_needs_permission():
    packed = huff.compress(table(), reach_log=28)
    assert refusal(packed).kind == "too_large"
    assert huff.decompress(packed, max_reach_log=28) == table()


@pytest.mark.parametrize("wrap", [bytes, huff.PatchBase])
def test_a_patch_is_small_and_needs_its_base(wrap):
    old = skewed(MIB)
    new = old[:5000] + b"changed" + old[5000:]
    patch = huff.compress(new, patch_from=wrap(old))
    assert len(patch) < 10_000
    assert huff.decompress(patch, patch_from=wrap(old)) == new
    assert refusal(patch).kind == "wrong_base"
    assert refusal(patch, patch_from=wrap(flip_bit(old, 0))).kind == "wrong_base"


def refusal(data, **options):
    with pytest.raises(huff.HuffError) as raised:
        huff.decompress(data, **options)
    return raised.value


def test_an_error_says_why_data_was_refused():
    packed = huff.compress(table())
    assert refusal(b"").kind == "foreign"
    assert refusal(b"plain text").kind == "foreign"
    assert refusal(packed[:-1]).kind == "truncated"
    assert refusal(flip_bit(packed, len(packed) // 2)).kind == "damaged"
    assert refusal(packed + b"more").kind == "damaged"
    assert refusal(packed[:4] + b"\xff" + packed[5:]).kind == "too_new"
    assert huff.decompress(packed) == table()


def test_max_size_is_the_most_that_is_allowed():
    packed = huff.compress(table())
    assert refusal(packed, max_size=len(table()) - 1).kind == "too_large"
    for max_size in (len(table()), None, 1 << 70):
        assert huff.decompress(packed, max_size=max_size) == table()


def test_a_process_pool_takes_the_functions():
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        packed = pool.submit(partial(huff.compress, level=2), table()).result()
        assert packed == huff.compress(table(), 2)
        assert pool.submit(huff.decompress, packed).result() == table()


def test_all_public_functions_and_classes_can_be_pickled():
    for value in filter(callable, map(partial(getattr, huff), huff.__all__)):
        assert pickle.loads(pickle.dumps(value)) is value


def test_an_error_can_pass_between_processes():
    error = pickle.loads(pickle.dumps(refusal(b"")))
    assert (type(error), error.kind, str(error)) == (huff.HuffError, "foreign", "not in huff format: it is empty")
