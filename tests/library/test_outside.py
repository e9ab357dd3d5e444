"""The library, as someone gets it from a git address."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

PROJECT = Path(__file__).resolve().parents[2]
BUILDS = PROJECT / "target" / "outside"
# The builds are kept between runs, and are not optimised, as the example is small.
ENVIRONMENT = os.environ | {
    "CARGO_TARGET_DIR": str(BUILDS),
    "CARGO_PROFILE_DEV_DEBUG": "false",
    "GIT_AUTHOR_DATE": "2000-01-01T00:00:00Z",
    "GIT_COMMITTER_DATE": "2000-01-01T00:00:00Z",
}
SOURCES = ["Cargo.toml", "Cargo.lock", "build.rs", "docs/library.md", "www/text/glossary.txt"]
SOURCE_FOLDERS = ["crates", "public/data", "python", "src"]


def run(*command, folder):
    done = subprocess.run(command, cwd=folder, env=ENVIRONMENT, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout


def fenced(language):
    manual = (PROJECT / "docs" / "library.md").read_text()
    return re.search(rf"```{language}\n(.*?)```", manual, re.DOTALL).group(1)


@pytest.fixture
def address():
    """A repository of the library's files as they are now, whether they are committed or not.

    The same files give the same address and commit, so Cargo builds them only once. The page's files are left out.
    """
    repository = BUILDS / "repository"
    shutil.rmtree(repository, ignore_errors=True)
    for name in SOURCES:
        (repository / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(PROJECT / name, repository / name)
    left_out = shutil.ignore_patterns("ui", "__pycache__")
    for name in SOURCE_FOLDERS:
        shutil.copytree(PROJECT / name, repository / name, ignore=left_out)
    # Cargo needs every member of the workspace to be there, but does not build this one.
    shutil.rmtree(repository / "crates/page-logic/src")
    (repository / "crates/page-logic/src").mkdir()
    (repository / "crates/page-logic/src/lib.rs").touch()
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
