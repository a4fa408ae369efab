"""The measurements of bench/python, at the default levels. Each figure is the best of several rounds."""

import ctypes
import math
import random
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import zstandard

import huff

MIB = 1 << 20
ROUNDS = 9
SECONDS_IN_A_ROUND = 0.03


def generated_log(size):
    numbers = random.Random(1)
    lines = (
        f"{1_700_000_000 + line // 7} 10.0.{numbers.randrange(4)}.{numbers.randrange(256)} "
        f"GET /items/{numbers.randrange(5000)} {numbers.choice([200, 200, 304, 404])} {numbers.randrange(90_000)}\n"
        for line in range(size // 40)
    )
    return "".join(lines).encode()[:size]


def seconds_of(call, count, clock):
    start = clock()
    for _ in range(count):
        call()
    return (clock() - start) / count


def best_seconds(calls, clock=time.process_time):
    """The calls take turns, so that a slow moment of the machine is as likely to hit each."""
    counts = [math.ceil(SECONDS_IN_A_ROUND / min(seconds_of(call, 1, clock) for _ in range(2))) for call in calls]
    rounds = [[seconds_of(call, n, clock) for call, n in zip(calls, counts, strict=True)] for _ in range(ROUNDS)]
    return [min(times) for times in zip(*rounds, strict=True)]


def large_calls(library, data):
    output = ctypes.create_string_buffer(2 * len(data))
    packed = huff.compress(data)
    for name, source, theirs in (("compress", data, data), ("decompress", packed, zstandard.compress(data))):
        size = ctypes.c_size_t(len(source))
        python, plain, reused, zstd = best_seconds(
            [
                partial(getattr(huff, name), source),
                partial(getattr(library, f"call_{name}"), source, size),
                partial(getattr(library, f"reuse_{name}or"), source, size, output, ctypes.c_size_t(len(output))),
                partial(getattr(zstandard, name), theirs),
            ]
        )
        speeds = [f"{len(data) / seconds / 1e6:.0f}" for seconds in (python, zstd)]
        yield [
            f"{name} {len(data) / MIB:.3g} MiB",
            *speeds,
            f"{python / plain - 1:+.1%}",
            f"{python / reused - 1:+.1%}",
        ]


def small_calls(data):
    for name, ours, theirs, reused in (
        ("compress", data, data, zstandard.ZstdCompressor()),
        ("decompress", huff.compress(data), zstandard.compress(data), zstandard.ZstdDecompressor()),
    ):
        calls = [(huff, ours), (zstandard, theirs), (reused, theirs)]
        times = best_seconds([partial(getattr(owner, name), source) for owner, source in calls])
        yield [f"{name} {len(data)} bytes", *(f"{seconds * 1e6:.2f}" for seconds in times)]


def calls_with_a_dictionary(data):
    samples = [data[start : start + 100] for start in range(0, min(len(data), MIB), 100)]
    records, samples = samples[::10], [sample for number, sample in enumerate(samples) if number % 10]
    ours, theirs = huff.train_dict(samples), zstandard.train_dictionary(110 << 10, samples)
    zstd = zstandard.ZstdCompressor(dict_data=theirs, write_checksum=True), zstandard.ZstdDecompressor(dict_data=theirs)
    packed = [huff.compress(one, huff_dict=ours) for one in records], [zstd[0].compress(one) for one in records]
    rows = {
        "compress": (
            lambda: [huff.compress(one, huff_dict=ours) for one in records],
            lambda: [zstd[0].compress(one) for one in records],
        ),
        "decompress": (
            lambda: [huff.decompress(one, huff_dict=ours) for one in packed[0]],
            lambda: [zstd[1].decompress(one) for one in packed[1]],
        ),
    }
    for name, calls in rows.items():
        times = (f"{seconds / len(records) * 1e6:.2f}" for seconds in best_seconds(calls))
        yield [f"{name} 100 bytes with a dictionary", next(times), "", next(times)]


def thread_scaling(data):
    def speedup(call, source):
        with ThreadPoolExecutor(1) as one, ThreadPoolExecutor(2) as two:
            calls = [lambda pool=pool: sum(pool.map(lambda _: len(call(source)), range(8))) for pool in (one, two)]
            alone, together = best_seconds(calls, time.perf_counter)
        return f"{alone / together:.2f}"

    yield ["compress", *(speedup(module.compress, data) for module in (huff, zstandard))]
    yield ["decompress", *(speedup(module.decompress, module.compress(data)) for module in (huff, zstandard))]


def print_table(heads, rows):
    for cells in (heads, ["---"] + ["--:"] * (len(heads) - 1), *rows):
        print("|", " | ".join(cells), "|")
    print(flush=True)


def main(library_path, file=None):
    library = ctypes.CDLL(library_path)
    data = Path(file).read_bytes() if file else generated_log(16 * MIB)
    print_table(
        ["Call", "huff, MB/s", "zstandard, MB/s", "Time over the C++ function", "Over a reused C++ object and output"],
        [row for size in sorted({min(MIB, len(data)), len(data)}) for row in large_calls(library, data[:size])],
    )
    print_table(
        ["Call", "huff, µs", "zstandard, µs", "A reused zstandard object, µs"],
        [*small_calls(data[:100]), *calls_with_a_dictionary(data)],
    )
    print_table(["Speed of two Python threads over one", "huff", "zstandard"], thread_scaling(data[: 4 * MIB]))


if __name__ == "__main__":
    main(*sys.argv[1:])
