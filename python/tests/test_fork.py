import textwrap

import pytest

from support import run_python

PROLOGUE = """
import io, os, random, sys, threading, warnings, huff
warnings.simplefilter("ignore", DeprecationWarning)  # About a fork with threads, from Python 3.12 on.
data = random.Random(1).randbytes(6 << 20)

def in_child(call):
    if os.fork() == 0:
        try:
            print(call())
        except RuntimeError as error:
            print(error)
        sys.exit()  # Unlike os._exit, this closes the files that the child has inherited.
    assert os.wait()[1] == 0
"""


def run(code, folder=None):
    return run_python(PROLOGUE + textwrap.dedent(code), folder).splitlines()


def test_an_idle_compressor_goes_on_in_both_processes():
    code = """
        compressor = huff.HuffCompressor(threads=2)
        front = compressor.compress(data)
        goes_on = lambda: huff.decompress(front + compressor.compress(data, compressor.FLUSH_FRAME)) == data * 2
        in_child(goes_on)
        print(goes_on())
    """
    assert run(code) == ["True", "True"]


@pytest.mark.parametrize(
    ("shared", "use"),
    [
        ("huff.HuffCompressor()", "shared.compress(data)"),
        ("huff.PatchBase(data)", "huff.compress(data, patch_from=shared)"),
        ("huff.open(io.BytesIO(huff.compress(data)))", "shared.seek(0), shared.read()"),
    ],
)
def test_an_object_that_is_busy_at_the_fork_is_refused_in_the_child(shared, use):
    # With this interval, the main thread runs only while the other is inside a call.
    code = f"""
        shared = {shared}
        use = lambda: ({use})
        has_forked = False
        def work():
            while not has_forked:
                use()
        sys.setswitchinterval(1000)
        threading.Thread(target=work).start()
        in_child(lambda: (print(huff.decompress(huff.compress(data)) == data), use()))
        has_forked = True
    """
    assert run(code) == ["True", "another thread was using this object when the process forked; make a new one"]


def test_a_child_does_not_write_to_its_parents_file(tmp_path):
    code = """
        file = huff.open("data.huf", "w")
        file.write(data[:-5])
        in_child(lambda: file.write(b"child"))
        file.write(data[-5:])
        file.close()
        print(huff.open("data.huf").read() == data)
    """
    assert run(code, tmp_path) == ["only the process that opened a HuffFile can write to it", "True"]


def test_a_child_can_close_its_parents_text_file(tmp_path):
    code = """
        with huff.open("data.huf", "wt") as file:
            in_child(file.close)
            file.write("parent")
        print(huff.open("data.huf", "rt").read())
    """
    assert run(code, tmp_path) == ["None", "parent"]


@pytest.mark.parametrize("source", ["'data.huf'", "open('data.huf', 'rb')", "open('data.huf', 'r+b')"])
def test_each_process_reads_on_from_its_own_position(tmp_path, source):
    code = f"""
        with huff.open("data.huf", "w") as file:
            file.write(data)
        file = huff.open({source})
        front = file.read(100)
        in_child(lambda: front + file.read() == data)
        print(front + file.read() == data)
    """
    assert run(code, tmp_path) == ["True", "True"]
