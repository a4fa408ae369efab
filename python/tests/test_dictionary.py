import gc
import io
import json
import pickle
import random
from concurrent.futures import ThreadPoolExecutor

import pytest

import huff


def records(count, seed):
    rng = random.Random(seed)
    for number in range(count):
        fields = {"id": number, "status": rng.choice(["open", "closed", "held"]), "owner": f"user{rng.randrange(99)}"}
        yield json.dumps({**fields, "path": "/var/spool/orders/incoming", "retries": rng.randrange(4)}).encode() + b"\n"


@pytest.fixture(scope="module")
def trained():
    return huff.train_dict(records(1000, 1), 8192)


def test_records_shrink_and_come_back_on_any_thread(trained):
    def round_trip(record):
        packed = huff.compress(record, huff_dict=trained)
        return huff.decompress(packed, huff_dict=trained) == record and len(packed) < len(record) / 3

    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(round_trip, records(400, 2)))


def test_a_dictionary_is_its_bytes(trained):
    assert len(trained) == len(trained.dict_content) <= 8192
    assert huff.train_dict(list(records(1000, 1)), dict_size=8192).dict_content == trained.dict_content
    for again in huff.HuffDict(bytearray(trained.dict_content)), pickle.loads(pickle.dumps(trained)):
        assert again.dict_id == trained.dict_id


def test_objects_keep_their_dictionary_alive():
    record = next(records(1, 2))
    compressor = huff.HuffCompressor(huff_dict=huff.HuffDict(record))
    decompressor = huff.HuffDecompressor(huff_dict=huff.HuffDict(record))
    gc.collect()
    packed = compressor.compress(record, compressor.FLUSH_FRAME)
    assert len(packed) < 25
    assert decompressor.decompress(packed + b"rest") == record
    assert (decompressor.eof, decompressor.unused_data) == (True, b"rest")


@pytest.mark.parametrize("with_dictionary", [False, True])
def test_a_log_that_is_flushed_at_each_line_is_small_and_seekable(trained, with_dictionary):
    options = {"huff_dict": trained if with_dictionary else None}
    lines, target = list(records(2000, 3)), io.BytesIO()
    with huff.open(target, "wb", **options) as file:
        for line in lines:
            file.write(line)
            file.flush()
    assert target.tell() < sum(map(len, lines)) / 5
    target.seek(0)
    with huff.open(target, **options) as file:
        file.seek(-len(lines[-1]), io.SEEK_END)
        assert file.read() == lines[-1]


def test_mistakes_are_named(trained):
    packed = huff.compress(b"record", huff_dict=trained)
    for wrong in None, huff.HuffDict(b"another"):
        with pytest.raises(huff.HuffError, match=f"{trained.dict_id:06x}") as caught:
            huff.decompress(packed, huff_dict=wrong)
        assert caught.value.kind == "wrong_dictionary"
    with pytest.raises(huff.HuffError, match="dictionary is damaged"):
        huff.HuffDict(trained.dict_content[:-1])
    with pytest.raises(TypeError, match="HuffDict"):
        huff.compress(b"", huff_dict=trained.dict_content)
    with pytest.raises(ValueError, match="named method"):
        huff.compress(b"", method="lz", huff_dict=trained)
    with pytest.raises(ValueError, match="at least one sample"):
        huff.train_dict([])
    with pytest.raises(ValueError, match="size of a dictionary"):
        huff.train_dict([b"sample"], -1)
    with pytest.raises(TypeError):
        huff.train_dict(["text"])
