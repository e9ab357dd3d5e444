"""The set-up on machines unlike this one: mock tools on the PATH, and a mock of the releases on this machine."""

import functools
import hashlib
import http.server
import io
import shutil
import subprocess
import tarfile
import threading
from pathlib import Path

import pytest

PLAIN_TOOLS = (
    "bash cat cp curl cut find grep gzip head ln mkdir mktemp mv perl rm sed sh sha256sum shasum tail tar touch tr uname"
)
TRUNK = "trunk-rs/trunk/releases/download/v0.21.14/trunk-{}.tar.gz"
BINDGEN = "wasm-bindgen/wasm-bindgen/releases/download/0.2.130/wasm-bindgen-0.2.130-{}.tar.gz"


class Machine:
    """A copy of the scripts, with only plain tools and mocks on its PATH."""

    def __init__(self, folder, releases):
        self.folder, self.releases = folder, releases
        shutil.copytree("scripts", folder / "scripts")
        shutil.copy("Cargo.toml", folder)
        (folder / "Cargo.lock").write_text('name = "wasm-bindgen"\nversion = "0.2.130"\n')
        (folder / "bin").mkdir()
        for tool in filter(None, map(shutil.which, PLAIN_TOOLS.split())):
            (folder / "bin" / Path(tool).name).symlink_to(tool)
        self.mock("bin/cc", "")

    def mock(self, path, script):
        (self.folder / path).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / path).write_text(f"#!/bin/sh\n{script}\n")
        (self.folder / path).chmod(0o755)

    def rust(self, home, version):
        self.mock(f"{home}/bin/cargo", f'echo "cargo {version} $*"')
        self.mock(f"{home}/bin/rustc", f'[ "$1" = --print ] && echo "$HOME/{home}" || echo rustc {version}')

    def rustup(self, version):
        """Only in the folder where its installer puts it."""
        self.rust("stable", version)
        library = "$HOME/stable/lib/rustlib/wasm32-unknown-unknown/lib"
        commands = f'which) echo "$HOME/stable/bin/cargo";; target) mkdir -p "{library}"; touch "{library}/libtest-1";;'
        self.mock(".cargo/bin/rustup", f"case $1 in {commands} *) exit 1;; esac")

    def run(self, commands):
        variables = {"PATH": f"{self.folder}/bin", "HOME": str(self.folder), "KETGRAPH_RELEASES": self.releases}
        script = f"set -euo pipefail; source scripts/setup.sh; {commands}"
        return subprocess.run(["bash", "-c", script], cwd=self.folder, env=variables, capture_output=True, text=True, check=False)

    def publish(self, path, member, prints, checksum):
        script, archive = f"#!/bin/sh\necho {prints}\n".encode(), self.folder / "releases" / path.format(self.platform())
        archive.parent.mkdir(parents=True)
        with tarfile.open(archive, "w:gz") as tar:
            entry = tarfile.TarInfo(member)
            entry.size, entry.mode = len(script), 0o755
            tar.addfile(entry, io.BytesIO(script))
        for ending, text in checksum.items():
            Path(f"{archive}{ending}").write_text(text.format(hashlib.sha256(archive.read_bytes()).hexdigest()))

    def platform(self):
        return self.run("published_platform").stdout.strip()


@pytest.fixture
def machine(tmp_path):
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=tmp_path / "releases")
    with http.server.HTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield Machine(tmp_path, f"http://127.0.0.1:{server.server_port}")
        server.shutdown()


def test_published_binaries_are_taken_and_nothing_is_compiled(machine):
    machine.publish(TRUNK, "trunk", "trunk 0.21.14", {".sha256": "{}\n"})
    machine.publish(BINDGEN, "folder/wasm-bindgen", "wasm-bindgen 0.2.130", {".sha256sum": "{}  gh-release/file.tar.gz\n"})
    assert machine.run("need_trunk; need_wasm_bindgen; trunk; wasm-bindgen").stdout == "trunk 0.21.14\nwasm-bindgen 0.2.130\n"
    assert machine.run("need_trunk; need_wasm_bindgen").stderr == ""


@pytest.mark.parametrize(
    ("prints", "checksum", "cause"),
    [
        ("trunk 0.21.14", {".sha256": "0" * 64}, "does not match its checksum"),
        ("trunk 0.21.14", {}, "could not be downloaded"),
        ("cannot execute", {".sha256": "{}"}, "does not run on this machine"),
    ],
)
def test_a_binary_that_does_not_check_out_is_compiled_in_sight(machine, prints, checksum, cause):
    machine.rust(".", "1.95.0")
    machine.publish(TRUNK, "trunk", prints, checksum)
    outcome = machine.run("need_trunk")
    assert cause in outcome.stderr
    assert "install --force --root .tools --version 0.21.14 trunk" in outcome.stdout
    assert not (machine.folder / ".tools/bin/trunk").exists()


def test_an_old_system_cargo_gives_way_to_rustups(machine):
    machine.rust(".", "1.63.0")
    machine.rustup("1.100.0")
    assert machine.run("need_rust; cargo").stdout.strip() == "cargo 1.100.0"


def test_the_toolchain_that_gets_the_target_is_the_one_that_builds(machine):
    machine.rust(".", "1.97.0")
    machine.rustup("1.96.0")
    assert machine.run("need_rust; need_wasm_target; cargo").stdout.strip() == "cargo 1.96.0"


def test_an_old_node_is_replaced(machine):
    machine.mock("bin/node", "echo v18.16.0")
    machine.mock("newer", "echo v20.19.5")
    machine.mock("bin/npm", 'mkdir -p "$3/node_modules/.bin"; cp newer "$3/node_modules/.bin/node"')
    assert machine.run("need_node; node").stdout == "v20.19.5\n"


@pytest.mark.parametrize(("need", "named"), [("need_rust", "1.80"), ("need_node", "18.16"), ("need_python", "3.9")])
def test_what_stays_too_old_is_named(machine, need, named):
    machine.rustup("1.80.1")
    machine.mock("bin/node", "echo v18.16.0")
    machine.mock("bin/npm", "exit 1")
    machine.mock("bin/python3", "echo Python 3.9.6")
    outcome = machine.run(need)
    assert outcome.returncode == 1
    assert f"is {named}." in outcome.stderr.splitlines()[-1]


def test_debians_chromium_is_preferred_to_a_download(machine):
    machine.mock("bin/apt-get", "")
    machine.mock("bin/playwright", "echo downloaded")
    machine.mock("chromium", "")
    install = 'as_root() { "$@"; }; system_packages() { cp "$1" bin; }'
    outcome = machine.run(f'{install}; need_chromium; echo "$CHROMIUM"')
    assert outcome.stdout == f"{machine.folder}/bin/chromium\n"


def test_chromiums_shell_is_installed_where_it_is_offered_and_else_done_without(machine):
    machine.mock("chromium-headless-shell", "")
    install = 'as_root() { "$@"; }; system_packages() { cp "$1" bin; }'
    chosen = f'{install}; need_chromium_shell; echo "$CHROMIUM_SHELL"'
    machine.mock("bin/apt-get", "exit 100")
    assert machine.run(chosen).stdout == "\n"
    machine.mock("bin/apt-get", "")
    assert machine.run(chosen).stdout == f"{machine.folder}/bin/chromium-headless-shell\n"


def test_a_snap_firefox_is_passed_over(machine):
    machine.mock("bin/firefox", 'exec /snap/bin/firefox "$@"')
    machine.mock("snap/bin/firefox", "")
    machine.mock("opt/firefox", "")
    chosen = 'need_other_browsers; echo "$FIREFOX"'
    assert machine.run(f'PATH="$PATH:$HOME/snap/bin"; {chosen}').stdout == "\n"
    assert machine.run(f'PATH="$PATH:$HOME/opt"; {chosen}').stdout == f"{machine.folder}/opt/firefox\n"


def test_a_time_limit_needs_no_timeout_command(machine):
    assert machine.run("within 5 sh -c 'echo done'; within 1 perl -e 'sleep 60' || echo stopped").stdout == "done\nstopped\n"


def test_a_clone_on_windows_keeps_its_line_ends(tmp_path):
    for name in [".gitattributes", "run"]:
        shutil.copy(name, tmp_path)
    git = ["git", "-C", tmp_path, "-c", "core.autocrlf=true"]
    for command in [["init", "-q"], ["add", "."], ["checkout-index", "--all", "--prefix=clone/"]]:
        subprocess.run([*git, *command], check=True)
    assert (tmp_path / "clone/run").read_bytes().startswith(b"#!/usr/bin/env bash\n")
