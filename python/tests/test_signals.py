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
