"""The player's unit tests, which need no browser. To run them alone: node --test tests/js/*.test.js"""

import subprocess
from pathlib import Path

import pytest


@pytest.mark.parametrize("file", sorted(Path(__file__).parent.glob("*.test.js")), ids=lambda file: file.name)
def test_the_javascript_passes_its_unit_tests(node, file):
    # With this flag, which is the default from Node.js 20.19, an ES module needs no package.json beside it.
    done = subprocess.run([node, "--experimental-detect-module", "--test", file], capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr
