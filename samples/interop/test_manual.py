"""The Python examples in docs/export.md run as they stand, and their assertions hold."""

import re
from pathlib import Path

import pytest

from cases import EXPORTS

MANUAL = (Path(__file__).parents[2] / "docs" / "export.md").read_text("utf-8")
EXAMPLES = dict(re.findall(r"^### (.*?)\n.*?^```python\n(.*?)^```", MANUAL, re.M | re.S))


@pytest.mark.parametrize("tool", ["Qiskit", "pytket", "Cirq", "Amazon Braket", "Microsoft QDK"])
def test_example(tool, monkeypatch):
    monkeypatch.chdir(EXPORTS / "TOFFOLI")
    exec(EXAMPLES[tool], {})
