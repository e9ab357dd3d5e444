"""The tests import the wheel that `./run test` has built, from a folder of its own."""

import os
import sys
import tempfile
import zipfile
from pathlib import Path

INSTALLED = tempfile.TemporaryDirectory()
with zipfile.ZipFile(next(Path("target/wheel").glob("ketgraph-*.whl"))) as wheel:
    wheel.extractall(INSTALLED.name)
sys.path.insert(0, INSTALLED.name)
# For the notebook's kernel.
os.environ["PYTHONPATH"] = INSTALLED.name
