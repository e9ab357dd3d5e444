"""The command under test."""

import json
import subprocess
from pathlib import Path

COMMAND = Path("target/debug/ketgraph").resolve()


def ketgraph(*arguments):
    return subprocess.run([COMMAND, *arguments], capture_output=True, text=True, check=False)


def query(*arguments):
    return json.loads(ketgraph("query", *arguments, "--json").stdout)
