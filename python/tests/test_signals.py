import io
import sys

import pytest

import huff
from support import MIB, Pipe, run_python, skewed

# Another thread sends the signal as soon as the call releases the GIL. Python would raise KeyboardInterrupt after a
# call that ignores it too, so the tests also ask how far the work has come: the pages of a mapping count as resident
# only once they are touched.
PROLOGUE = """
import mmap, os, resource, signal, sys, threading, huff

def interrupt(call):
    go = threading.Lock()
    go.acquire()
    threading.Thread(target=lambda: (go.acquire(), os.kill(os.getpid(), signal.SIGINT))).start()
    try:
        go.release()
        call()
    except KeyboardInterrupt:
        touched = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss << 10
        print("stopped early" if touched < SIZE else "ran to the end")

SIZE = 2 << 30
zeros = mmap.mmap(-1, SIZE)
packed = huff.compress(bytes(8 << 20), 1) * (SIZE >> 23)
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.setswitchinterval(1000)
"""


@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize("call", ["compress(zeros", "decompress(packed"])
def test_ctrl_c_stops_a_long_call_and_the_next_one_works(call, threads):
    code = f"interrupt(lambda: huff.{call}, threads={threads}))\nprint(huff.decompress(huff.compress(b'next')))"
    assert run_python(PROLOGUE + code) == "stopped early\nb'next'\n"


def test_an_interrupted_object_refuses_to_go_on_past_the_gap():
    code = """
compressor = huff.HuffCompressor(1)
frame = b"".join(compressor.compress(bytes(8 << 20)) for _ in range(SIZE >> 23)) + compressor.flush()
decompressor = huff.HuffDecompressor()
for method, data in ((compressor.compress, zeros), (decompressor.decompress, frame)):
    interrupt(lambda: method(data))
    try:
        method(b"")
    except RuntimeError as error:
        print("lost data" in str(error))
"""
    assert run_python(PROLOGUE + code) == "stopped early\nTrue\n" * 2


def interrupt_after_decoding(file):
    """Raise KeyboardInterrupt at the first line that runs once a stream holds a new chunk."""

    def trace(frame, event, argument):
        if frame.f_code.co_name == "_decode_more" and frame.f_locals["self"]._unread:
            raise KeyboardInterrupt
        return trace

    before = sys.gettrace()
    sys.settrace(trace)
    try:
        with pytest.raises(KeyboardInterrupt):
            file.read(1)
    finally:
        sys.settrace(before)


def test_an_interrupted_read_leaves_no_gap_in_the_contents():
    packed = huff.compress(skewed(3 * MIB))
    with huff.open(io.BytesIO(packed)) as file:
        interrupt_after_decoding(file)
        assert file.read() == skewed(3 * MIB)
    with huff.open(Pipe(packed)) as file:
        interrupt_after_decoding(file)
        with pytest.raises(RuntimeError, match="lost data"):
            file.read()


# A timer stands in for Ctrl-C. Wherever it strikes, the file must hold every finished write.
@pytest.mark.parametrize(
    ("mode", "line", "more"),
    [("wb", "b'%7d,' % count", ""), ("wt", "'%7d,' % count", ""), ("wb", "b'%7d,' % count", "file.flush()")],
    ids=["binary", "text", "flushing"],
)
def test_ctrl_c_among_small_writes_loses_no_earlier_write(tmp_path, mode, line, more):
    code = f"""
        import signal, huff
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        for trial in range(300):
            count = 0
            try:
                with huff.open("lines.huf", "{mode}", level=1) as file:
                    signal.setitimer(signal.ITIMER_REAL, 0.001 + trial * 1e-5)
                    while True:
                        file.write({line})
                        count += 1
                        {more}
            except KeyboardInterrupt:
                with huff.open("lines.huf") as file:
                    numbers = [int(number) for number in file.read().split(b",")[:-1]]
                assert numbers in (list(range(count)), list(range(count + 1)))
        print("whole")
    """
    assert run_python(code, tmp_path) == "whole\n"


@pytest.mark.parametrize("target", ["'data.huf'", "open('data.huf', 'wb')"], ids=["path", "buffered"])
@pytest.mark.parametrize(
    ("call", "added"), [("file.write(zeros)", 8 * MIB), ("file.flush()", 0), ("file.close()", 0)], ids=str
)
def test_ctrl_c_while_a_file_compresses_leaves_it_whole(tmp_path, target, call, added):
    code = f"""
import random
earlier = random.randbytes(1 << 20)
target = {target}
with huff.open(target, "w", level=9) as file:
    file.write(earlier)
    interrupt(lambda: {call})
del file
isinstance(target, str) or target.close()
contents = huff.open("data.huf").read()
added = len(contents) - len(earlier)
print(contents == earlier + bytes(added), added >= {added})
"""
    assert run_python(PROLOGUE + code, tmp_path) == "stopped early\nTrue True\n"


def test_ctrl_c_in_a_write_to_a_full_pipe_loses_nothing():
    code = """
        import os, random, signal, threading, huff
        from concurrent.futures import ThreadPoolExecutor
        data = random.randbytes(3 << 20)
        read_end, write_end = os.pipe()
        signal.signal(signal.SIGINT, signal.default_int_handler)
        has_struck = threading.Event()

        def read():
            with open(read_end, "rb", buffering=0) as source:
                start = source.read(1)
                signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
                has_struck.wait()
                return start + source.read()

        with ThreadPoolExecutor(1) as pool:
            packed = pool.submit(read)
            with open(write_end, "wb", buffering=0) as sink, huff.open(sink, "w") as file:
                try:
                    file.write(data)
                except KeyboardInterrupt:
                    has_struck.set()
                file.write(b"more")
        print(huff.decompress(packed.result()) == data + b"more")
    """
    assert run_python(code) == "True\n"


def test_no_python_code_runs_while_a_text_file_passes_on_earlier_writes():
    """Ctrl-C could strike there, and TextIOWrapper has already let go of the text."""
    entered = set()
    with huff.open(raw := io.BytesIO(), "wt", encoding="ascii") as file:
        sys.setprofile(lambda frame, event, _: event == "call" and entered.add(frame.f_code.co_name))
        try:
            for _ in range(10_000):
                file.write("line\n")
        finally:
            sys.setprofile(None)
        assert file.buffer.tell() > 0
    assert entered == {"closed"}  # TextIOWrapper asks for this before it takes the text.
    assert huff.decompress(raw.getvalue()) == b"line\n" * 10_000
