"""Another thread writes to a buffer while a call reads it. A crash would end pytest, so each case has a process."""

import pytest

from support import run_python

# Whole buffers change from one kind of data to another, so whatever a first pass has counted is wrong in the second.
PROLOGUE = """
import itertools, sys, threading, numpy as np, huff

SIZE = 1 << 20
numbers = np.random.default_rng(1)
noise = numbers.integers(0, 256, SIZE, "u1")
KINDS = [np.zeros(SIZE, "u1"), noise, noise * (noise < 4), noise % 7, np.resize(np.frombuffer(b"1,a\\n", "u1"), SIZE)]

def keep_changing(buffer, states):
    def change():
        for state in itertools.cycle(states):
            np.copyto(buffer, state)
    threading.Thread(target=change, daemon=True).start()

def in_parts(data, mode, **options):
    compressor = huff.HuffCompressor(**options)
    return compressor.compress(data, mode) + compressor.flush()

def through_a_file(data, **options):
    import io
    with huff.open(raw := io.BytesIO(), "w", **options) as file:
        file.write(data)
    return raw.getvalue()

sys.setswitchinterval(1e-4)
"""


@pytest.mark.parametrize(
    "call",
    [
        "huff.compress(buffer, **options)",
        "huff.compress(memoryview(buffer).toreadonly(), threads=2, **options)",
        "in_parts(buffer, huff.HuffCompressor.FLUSH_BLOCK, **options)",
        "through_a_file(buffer, **options)",
    ],
)
def test_compressing_gives_a_valid_file(call):
    code = f"""
states = [np.tile(kind, 3)[:-1000] for kind in KINDS]  # A whole piece, and most of another.
buffer = states[0].copy()
keep_changing(buffer, states)
methods = ["auto", "lz", "columns", "bwt", "predict", "bytes", "block", "rle", "planes"]
every = [{{"level": 1}}, {{"method": "rle", "bits": True}}, *({{"method": method}} for method in methods)]
print({{len(huff.decompress({call})) - len(buffer) for options in every * 3}})
"""
    assert run_python(PROLOGUE + code) == "{0}\n"


def test_decompressing_gives_the_contents_or_an_error():
    code = """
contents = b"".join(kind[:100_000].tobytes() for kind in KINDS)
methods = ["auto", "lz", "columns", "bwt", "predict", "bytes", "block", "rle", "planes"]
intact = np.frombuffer(b"".join(huff.compress(contents, method=method) for method in methods), "u1")
buffer = intact.copy()
keep_changing(buffer, [intact, intact, intact ^ (numbers.random(len(intact)) < 1e-5)])
outcomes = []
while len(outcomes) < 100 or len(set(outcomes)) < 2:
    try:
        outcomes.append("right" if huff.decompress(buffer) == contents * len(methods) else "wrong")
    except huff.HuffError:
        outcomes.append("refused")
print(sorted(set(outcomes)))
"""
    assert run_python(PROLOGUE + code) == "['refused', 'right']\n"
