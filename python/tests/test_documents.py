import re

import pytest

from support import ROOT


def examples(document):
    return re.findall(r"^```python\n(.*?)^```$", (ROOT / document).read_text(), re.DOTALL | re.MULTILINE)


EXAMPLES = {
    f"{document} {number}": code
    for document in ("README.md", "docs/python.md")
    for number, code in enumerate(examples(document), start=1)
}


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_runs_alone_and_its_assertions_hold(name, tmp_path, monkeypatch):
    assert "assert " in EXAMPLES[name], "an example must state its result"
    monkeypatch.chdir(tmp_path)
    exec(compile(EXAMPLES[name], name, "exec"), {})


def test_the_manual_has_examples():
    assert len(examples("docs/python.md")) >= 5
