import numpy as np
import pytest

import huff
from support import table

COMPRESSING = pytest.mark.parametrize("call", [lambda **options: huff.compress(b"", **options), huff.HuffCompressor])
DECOMPRESSING = pytest.mark.parametrize(
    "call", [lambda **options: huff.decompress(huff.compress(b""), **options), huff.HuffDecompressor]
)


@COMPRESSING
@pytest.mark.parametrize(
    ("options", "error", "words"),
    [
        ({"level": 0}, ValueError, "level"),
        ({"level": 10}, ValueError, "level"),
        ({"level": 2**64 + 5}, ValueError, "level"),
        ({"level": "5"}, TypeError, "str"),
        ({"level": 5.0}, TypeError, "float"),
        ({"threads": -1}, ValueError, "threads"),
        ({"method": "zip"}, ValueError, "unknown method 'zip'"),
        ({"method": 3}, TypeError, "method must be a str"),
        ({"method": "bytes", "level": 3}, ValueError, "does not take level"),
        ({"width": 4}, ValueError, "does not take width"),
        ({"method": "planes", "width": 3}, ValueError, "width"),
        ({"method": "lz", "long": True}, ValueError, "named method"),
        ({"long": 30}, ValueError, "True or False"),
        ({"long": "false"}, TypeError, "True or False"),
        ({"verify": "no"}, TypeError, "True or False"),
        ({"bits": True}, ValueError, "does not take bits"),
        ({"reach_log": 5}, ValueError, "reach_log"),
        ({"patch_from": "old.bin"}, TypeError, "bytes-like"),
        ({"max_size": 1}, TypeError, "unexpected keyword argument 'max_size'"),
    ],
    ids=str,
)
def test_wrong_options_for_compressing(call, options, error, words):
    with pytest.raises(error, match=words):
        call(**options)


@DECOMPRESSING
@pytest.mark.parametrize(
    ("options", "error", "words"),
    [
        ({"max_size": -1}, ValueError, "max_size"),
        ({"max_size": 1e9}, TypeError, "float"),
        ({"max_reach_log": 40}, ValueError, "max_reach_log"),
        ({"threads": 1000}, ValueError, "threads"),
        ({"level": 3}, TypeError, "unexpected keyword argument 'level'"),
    ],
    ids=str,
)
def test_wrong_options_for_decompressing(call, options, error, words):
    with pytest.raises(error, match=words):
        call(**options)


@pytest.mark.parametrize("data", ["text", 5, None, [1, 2]])
def test_data_must_be_a_buffer(data):
    for call in (huff.compress, huff.decompress, huff.HuffCompressor().compress, huff.HuffDecompressor().decompress):
        with pytest.raises(TypeError):
            call(data)


def test_numpy_scalars_serve_as_options():
    assert huff.compress(table(), np.int8(2), long=np.True_) == huff.compress(data=table(), level=2, long=True)


def test_a_flag_that_is_off_goes_with_any_method():
    assert huff.compress(table(), bits=False, delta=False) == huff.compress(table())
