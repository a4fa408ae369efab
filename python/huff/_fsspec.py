"""Makes fsspec infer huff from the suffix .huf.

fsspec has no entry point for compressions, and importing it would slow every program that does not use it. So unless
it is there already, an import hook waits for it, and then removes itself.
"""

import sys
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

from huff._open import open

_MODULE = "fsspec.compression"


def register_now_or_on_import() -> None:
    if _MODULE in sys.modules:
        __import__(_MODULE)  # Another thread may be in the middle of importing it.
        _register(sys.modules[_MODULE])
    else:
        sys.meta_path.insert(0, _Finder())


def _register(compression: ModuleType) -> None:
    compression.register_compression("huff", open, "huf", force=True)


class _Finder:
    def find_spec(self, name: str, path: Any = None, target: ModuleType | None = None) -> ModuleSpec | None:
        if name != _MODULE:
            return None
        for finder in sys.meta_path[sys.meta_path.index(self) + 1 :]:
            spec = finder.find_spec(name, path, target) if hasattr(finder, "find_spec") else None
            if spec is not None:
                spec.loader = _Loader(spec.loader, self)  # type: ignore[assignment]
                return spec
        return None


class _Loader:
    """Stands in for the real loader until the module runs."""

    def __init__(self, loader: Any, finder: _Finder) -> None:
        self._loader = loader
        self._finder = finder

    def __getattr__(self, name: str) -> Any:
        return getattr(self._loader, name)

    def exec_module(self, module: Any) -> None:
        module.__loader__ = module.__spec__.loader = self._loader
        self._loader.exec_module(module)
        _register(module)
        # A new list, since another thread may be going through the old one.
        sys.meta_path = [finder for finder in sys.meta_path if finder is not self._finder]
