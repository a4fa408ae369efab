"""The codec "huff" for arrays in Zarr's format 3. Zarr finds it by its entry point."""

import asyncio
from dataclasses import dataclass
from typing import Any, Self, Unpack

from zarr.abc.codec import BytesBytesCodec
from zarr.core.array_spec import ArraySpec
from zarr.core.buffer import Buffer

from huff._codec import checked_configuration
from huff._one_call import compress, decompress
from huff._types import CodecOptions


@dataclass(frozen=True)
class HuffCodec(BytesBytesCodec):
    """Takes a level, or a method and its parameters, verify and fast_decode, as huff.compress does."""

    is_fixed_size = False

    configuration: tuple[tuple[str, Any], ...]  # Zarr hashes its codecs, so this is no dict.

    def __init__(
        self,
        level: int | None = None,
        *,
        configuration: tuple[tuple[str, Any], ...] = (),  # dataclasses.replace passes the old one, beside the changes.
        **options: Unpack[CodecOptions],
    ) -> None:
        merged: Any = {**dict(configuration), **options}
        old_level = merged.pop("level", None)
        checked = checked_configuration(old_level if level is None else level, merged)
        object.__setattr__(self, "configuration", tuple(checked.items()))

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> Self:
        if data.get("name") != "huff":
            raise ValueError(f"expected the codec 'huff', not {data.get('name')!r}")
        return cls(**data.get("configuration", {}))

    def to_dict(self) -> dict[str, Any]:
        return {"name": "huff", "configuration": dict(self.configuration)}

    def compute_encoded_size(self, input_byte_length: int, chunk_spec: ArraySpec) -> int:
        raise NotImplementedError("the size depends on the data")

    def _encode_sync(self, chunk: Buffer, chunk_spec: ArraySpec) -> Buffer:
        return chunk_spec.prototype.buffer.from_bytes(compress(chunk.as_numpy_array(), **dict(self.configuration)))

    def _decode_sync(self, chunk: Buffer, chunk_spec: ArraySpec) -> Buffer:
        return chunk_spec.prototype.buffer.from_bytes(decompress(chunk.as_numpy_array()))

    async def _encode_single(self, chunk: Buffer, chunk_spec: ArraySpec) -> Buffer:
        return await asyncio.to_thread(self._encode_sync, chunk, chunk_spec)

    async def _decode_single(self, chunk: Buffer, chunk_spec: ArraySpec) -> Buffer:
        return await asyncio.to_thread(self._decode_sync, chunk, chunk_spec)
