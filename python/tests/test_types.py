import ast
import importlib.resources

from huff import _core


def public(names):
    return {name for name in names if not name.startswith("_")}


def declared(body):
    for node in body:
        if isinstance(node, ast.AnnAssign):
            yield node.target.id
        elif isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name


def test_the_installed_stub_names_all_that_the_extension_has():
    package = importlib.resources.files("huff")
    assert package.joinpath("py.typed").is_file()
    stub = ast.parse(package.joinpath("_core.pyi").read_text())
    assert public(declared(stub.body)) == public(vars(_core))
    for node in stub.body:
        if isinstance(node, ast.ClassDef) and node.name != "HuffError":  # Only its instances have a kind.
            assert public(declared(node.body)) == public(vars(getattr(_core, node.name)))
