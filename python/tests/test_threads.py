import io
from concurrent.futures import ThreadPoolExecutor

import pytest

import huff
from support import MIB, run_python, skewed, table

RECORD = 100_000


def in_threads(work, items):
    with ThreadPoolExecutor(4) as pool:
        return list(pool.map(work, items))


def records(count):
    return [bytes([number]) + skewed(RECORD - 1) for number in range(count)]


def split(data):
    return sorted(data[start : start + RECORD] for start in range(0, len(data), RECORD))


def test_calls_side_by_side_keep_their_own_options():
    def work(number):
        packed = huff.compress(table(number * 50), number % 5 + 1)
        return packed, huff.decompress(packed)

    assert in_threads(work, range(60)) == [work(number) for number in range(60)]


def test_a_shared_compressor_takes_each_call_whole():
    compressor = huff.HuffCompressor()
    frames = in_threads(lambda record: compressor.compress(record, compressor.FLUSH_FRAME), records(60))
    assert [huff.decompress(frame) for frame in frames] == records(60)


def test_a_shared_decompressor_gives_each_byte_once():
    decompressor = huff.HuffDecompressor()
    decompressor.decompress(huff.compress(b"".join(records(60))), 0)
    assert sorted(in_threads(lambda _: decompressor.decompress(b"", RECORD), range(60))) == records(60)


def test_a_shared_file_takes_and_gives_each_call_whole():
    raw = io.BytesIO()
    with huff.open(raw, "w") as file:
        in_threads(file.write, records(100))
    assert split(huff.decompress(raw.getvalue())) == records(100)
    with huff.open(io.BytesIO(raw.getvalue())) as file:
        assert sorted(in_threads(file.read, [RECORD] * 100)) == records(100)


def test_a_shared_base_serves_all_threads():
    base = huff.PatchBase(skewed(MIB))
    patches = in_threads(lambda data: huff.compress(data, patch_from=base), [skewed(MIB)[9:]] * 8)
    assert in_threads(lambda patch: huff.decompress(patch, patch_from=base), patches) == [skewed(MIB)[9:]] * 8


def test_a_call_from_inside_the_same_file_is_refused():
    class CallsBack(io.BytesIO):
        def read(self, size):
            return file.read(1)

    with huff.open(CallsBack()) as file, pytest.raises(RuntimeError, match="reentrant"):
        file.read(1)


@pytest.mark.parametrize(
    "call",
    [
        "huff.compress(data)",
        "huff.decompress(packed)",
        "huff.HuffCompressor().compress(data)",
        "huff.HuffDecompressor().decompress(packed)",
    ],
)
def test_a_call_releases_the_gil(call):
    # With this interval, the main thread can get the GIL back only if the other lets go of it.
    code = f"""
        import sys, threading, huff
        data = bytes(range(256)) * 10_000
        packed = huff.compress(data)
        has_main_run = False
        def work():
            while not has_main_run:
                {call}
        sys.setswitchinterval(1000)
        threading.Thread(target=work).start()
        has_main_run = True
        print("ran")
    """
    assert run_python(code) == "ran\n"


def test_python_exits_cleanly_while_daemon_threads_are_in_calls():
    code = """
        import io, threading, huff
        packed = huff.compress(bytes(100_000))
        started = threading.Barrier(3)
        def repeat(call):
            started.wait()
            while True:
                call()
        for call in (lambda: huff.decompress(packed), lambda: huff.open(io.BytesIO(packed * 50)).seek(5)):
            threading.Thread(target=repeat, args=[call], daemon=True).start()
        started.wait()
        print(len(huff.decompress(packed * 100)))
    """
    assert run_python(code) == "10000000\n"
