import dataclasses
import io
import json
import pickle
import tarfile

import fsspec
import numcodecs
import numpy as np
import pandas as pd
import pytest
import zarr

import huff
from huff.numcodecs import Huff
from huff.zarr import HuffCodec
from support import run_python, table

GRID = np.arange(60_000, dtype="<f4").reshape(200, 300)
FRAME = pd.DataFrame({"id": range(1000), "name": ["größe", "b,c"] * 500})


@pytest.mark.parametrize("kind", ["b", "t"])
def test_pandas_writes_and_reads_csv(tmp_path, kind):
    path = tmp_path / "frame.csv.huf"
    options = {"encoding": "utf-8", "newline": ""} if kind == "t" else {}
    with huff.open(path, "w" + kind, **options) as file:
        FRAME.to_csv(file, index=False)
    assert huff.decompress(path.read_bytes()).decode() == FRAME.to_csv(index=False)
    with huff.open(path, "r" + kind, **options) as file:
        pd.testing.assert_frame_equal(pd.read_csv(file), FRAME)


@pytest.mark.parametrize(("writing", "reading"), [("w", "r"), ("w|", "r|")])
def test_tarfile_writes_and_reads(tmp_path, writing, reading):
    members = {"a.csv": table(), "b.bin": GRID.tobytes()}
    with huff.open(tmp_path / "all.tar.huf", "w") as file, tarfile.open(fileobj=file, mode=writing) as archive:
        for name, contents in members.items():
            member = tarfile.TarInfo(name)
            member.size = len(contents)
            archive.addfile(member, io.BytesIO(contents))
    with huff.open(tmp_path / "all.tar.huf") as file, tarfile.open(fileobj=file, mode=reading) as archive:
        assert {member.name: archive.extractfile(member).read() for member in archive} == members


@pytest.mark.parametrize(
    ("save", "load"), [(np.save, np.load), (lambda file, array: pickle.dump(array, file, protocol=5), pickle.load)]
)
def test_numpy_and_pickle_save_one_array_after_another(tmp_path, save, load):
    with huff.open(tmp_path / "arrays.huf", "w") as file:
        save(file, GRID)
        save(file, GRID[::2])
    with huff.open(tmp_path / "arrays.huf") as file:
        np.testing.assert_array_equal(load(file), GRID)
        np.testing.assert_array_equal(load(file), GRID[::2])


@pytest.mark.parametrize("order", ["C", "F"])
def test_pickle_keeps_the_order_of_an_array(order):
    raw = io.BytesIO()
    with huff.open(raw, "w") as file:
        pickle.dump(np.array(GRID, order=order), file, protocol=5)
    np.testing.assert_array_equal(pickle.loads(huff.decompress(raw.getvalue())), GRID)


def test_pickle_cannot_reorder_a_large_buffer_in_fortran_order():
    with huff.open(io.BytesIO(), "w") as file, pytest.raises((BufferError, ValueError), match="contiguous"):
        pickle.dump(pickle.PickleBuffer(GRID.T), file, protocol=5)


def test_numcodecs_encodes_memory_as_it_lies():
    configuration = {"id": "huff", "method": "planes", "width": 4}
    codec = numcodecs.get_codec(configuration)
    assert codec.get_config() == configuration
    assert codec == Huff(method="planes", width=np.int64(4)) == pickle.loads(pickle.dumps(codec)) != Huff()
    assert repr(codec) == "Huff(method='planes', width=4)"
    packed = codec.encode(GRID.T)
    assert packed == huff.compress(GRID, method="planes", width=4)
    assert bytes(codec.decode(packed)) == GRID.tobytes()
    out = np.empty_like(GRID.T)
    codec.decode(packed, out=out)
    np.testing.assert_array_equal(out, GRID.T)


def test_numcodecs_refuses_arrays_of_objects():
    objects = np.array(["a", "b", "c"], dtype=object)
    with pytest.raises(TypeError):
        Huff().encode(objects)
    for error in (TypeError, ValueError):
        with pytest.raises(error, match="objects"):
            Huff().decode(Huff().encode(np.arange(10)), out=objects)


def test_a_zarr_codec_can_be_replaced_like_any_dataclass():
    codec = HuffCodec(level=8, verify=True)
    assert dataclasses.replace(codec) == codec
    assert dataclasses.replace(codec, level=2) == HuffCodec(level=2, verify=True)
    assert dataclasses.replace(codec, verify=False) == HuffCodec(level=8, verify=False)


@pytest.mark.parametrize("codec", [Huff, HuffCodec])
def test_a_codec_refuses_wrong_options(codec):
    with pytest.raises(ValueError, match="level"):
        codec(level=99)
    with pytest.raises(TypeError, match="patch_from"):
        codec(patch_from=b"old")


def test_a_codec_stores_verify_only_if_it_is_given():
    """Release 1.2.0 refuses a configuration with that key."""
    assert Huff(level=8, verify=None).get_config() == {"id": "huff", "level": 8}
    assert HuffCodec(level=8).to_dict() == {"name": "huff", "configuration": {"level": 8}}
    assert numcodecs.get_codec(Huff(verify=True).get_config()).get_config() == {"id": "huff", "verify": True}
    assert HuffCodec.from_dict(HuffCodec(verify=False).to_dict()).to_dict()["configuration"] == {"verify": False}


@pytest.mark.parametrize(
    "options",
    [
        {"compressors": HuffCodec(level=3)},
        {"compressors": {"name": "huff"}, "shards": (200, 300)},
        {"compressors": Huff(level=3), "zarr_format": 2},
    ],
    ids=["format 3", "shards", "format 2"],
)
def test_zarr_finds_the_codec_without_an_import_of_huff(tmp_path, options):
    zarr.create_array(tmp_path, shape=GRID.shape, chunks=(100, 100), dtype=GRID.dtype, **options)[:] = GRID
    code = "import zarr, numpy; print((zarr.open_array('.')[:].ravel() == numpy.arange(60_000)).all())"
    assert run_python(code, tmp_path) == "True\n"


def test_a_zarr_chunk_is_a_huf_file(tmp_path):
    array = zarr.create_array(tmp_path, data=GRID, chunks=GRID.shape, compressors=HuffCodec(level=np.int8(3)))
    assert (tmp_path / "c/0/0").read_bytes() == huff.compress(GRID, 3)
    codecs = json.loads((tmp_path / "zarr.json").read_text())["codecs"]
    assert codecs[-1] == {"name": "huff", "configuration": {"level": 3}}
    assert pickle.loads(pickle.dumps(array)).compressors == (HuffCodec(level=3),)


def test_fsspec_writes_and_reads_by_the_suffix(tmp_path):
    path = tmp_path / "notes.txt.huf"
    with fsspec.open(path, "wt", compression="infer") as file:
        file.write("some text")
    assert huff.decompress(path.read_bytes()) == b"some text"
    with fsspec.open(path, compression="infer") as file:
        file.seek(5)
        assert file.read() == b"text"


@pytest.mark.parametrize("imports", ["huff, fsspec", "fsspec, huff"])
def test_fsspec_learns_the_suffix_in_either_order_and_no_hook_remains(imports):
    code = f"""
        import sys, {imports}
        print(fsspec.utils.infer_compression("a.huf"))
        print([hook for hook in [*sys.meta_path, fsspec.compression.__loader__] if "huff" in type(hook).__module__])
    """
    assert run_python(code) == "huff\n[]\n"


def test_importing_huff_imports_none_of_them():
    code = "import sys, huff; print({'fsspec', 'numcodecs', 'numpy', 'zarr', 'typing_extensions'} & set(sys.modules))"
    assert run_python(code) == "set()\n"
