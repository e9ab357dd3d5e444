"""The library, as someone gets it from a git address."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

PROJECT = Path(__file__).resolve().parents[2]
# The builds are kept between runs, and are not optimised, as the example is small.
ENVIRONMENT = os.environ | {
    "CARGO_TARGET_DIR": str(PROJECT / "target" / "outside"),
    "CARGO_PROFILE_DEV_DEBUG": "false",
}


def run(*command, folder):
    done = subprocess.run(command, cwd=folder, env=ENVIRONMENT, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout


def fenced(language):
    manual = (PROJECT / "docs" / "library.md").read_text()
    return re.search(rf"```{language}\n(.*?)```", manual, re.DOTALL).group(1)


@pytest.fixture
def address(tmp_path):
    """A repository of the files as they are now, whether they are committed or not."""
    repository = tmp_path / "repository"
    repository.mkdir()
    for name in ["Cargo.toml", "Cargo.lock", "build.rs"]:
        shutil.copy(PROJECT / name, repository)
    for name in ["crates", "docs", "public", "python", "src", "www"]:
        shutil.copytree(PROJECT / name, repository / name)
    author = ["-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    run("git", "init", "-q", folder=repository)
    run("git", "add", ".", folder=repository)
    run("git", *author, "commit", "-qm", "Copy", folder=repository)
    return repository.as_uri()


def test_the_manual_runs_in_a_crate_of_its_own(address, tmp_path):
    crate = tmp_path / "user"
    (crate / "src").mkdir(parents=True)
    package = '[package]\nname = "user"\nedition = "2024"\n'
    (crate / "Cargo.toml").write_text(package + fenced("toml").replace("ADDRESS", address))
    (crate / "src" / "main.rs").write_text(fenced("rust"))
    # Newer releases of other crates must not decide this test.
    shutil.copy(PROJECT / "Cargo.lock", crate)

    printed = run("cargo", "run", "-q", folder=crate).splitlines()
    assert len(printed) == 4
    assert re.fullmatch(r"The mean reciprocal rank is 0\.\d\d\.", printed[-1])
    dependencies = run("cargo", "tree", "--prefix", "none", folder=crate)
    assert not re.search(r"^(clap|leptos) ", dependencies, re.MULTILINE)
