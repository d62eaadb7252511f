"""A fresh clone and its Debian package each work once the checkout has gone."""

import re
import shutil

import pytest

from support.command import ROOT
from support.installed import build_c_example, check_main_job, find
from support.shell import run


@pytest.fixture
def clone(tmp_path):
    """A clone of the working tree as it would be committed, in a path with a space."""
    origin = tmp_path / "origin.git"
    git = ["git", "--git-dir", origin, "--work-tree", ROOT, "-c", "commit.gpgsign=false",
           "-c", "user.name=Test", "-c", "user.email=test@example.org"]
    run("git", "init", "--bare", origin)
    run(*git, "add", "--all", cwd=ROOT)
    run(*git, "commit", "--no-verify", "--message", "Snapshot", cwd=ROOT)
    run("git", "clone", origin.as_uri(), tmp_path / "a clone")
    shutil.rmtree(origin)
    return tmp_path / "a clone"


def check_without_the_checkout(clone, root, folder):
    assert run("git", "status", "--porcelain", cwd=clone).stdout == ""
    shutil.rmtree(clone)
    check_main_job(root, folder)
    example = build_c_example(root, folder)
    assert "01632 960 999" in run(example, folder / "govmark.db", input="[Contact:1]").stdout


def test_a_clone_runs_the_demo_twice_and_installs(clone, tmp_path):
    for _ in range(2):
        shown = run(clone / "scripts/demo", cwd=tmp_path).stdout
        assert re.search(r"^5 of \d+ pages changed", shown, re.M)
        assert len(re.findall(r"republished /.*: contact 1 changed \(by demo\)", shown)) == 5

    run("meson", "install", "-C", clone / "build", "--destdir", tmp_path / "root")
    check_without_the_checkout(clone, tmp_path / "root", tmp_path / "work")


@pytest.mark.skipif(not shutil.which("dpkg"), reason="needs a system that uses Debian packages")
def test_the_package_depends_on_each_library_that_it_loads(clone, tmp_path):
    run(clone / "scripts/deb", cwd=tmp_path)
    package, root = find(clone, "govmark_*.deb"), tmp_path / "root"
    run("dpkg-deb", "--extract", package, root)

    depends = run("dpkg-deb", "--field", package, "Depends").stdout
    dynamic = run("readelf", "-d", root / "usr/bin/govmark").stdout
    loaded = re.findall(r"NEEDED.*\[(lib.*)\]", dynamic)
    lazy = {"libcurl", "libmicrohttpd", "librabbitmq", "libsqlite3"}
    assert not lazy & {name.split(".")[0] for name in loaded}
    program = (root / "usr/bin/govmark").read_bytes().decode("latin-1")
    loaded = set(re.findall(r"(?<=\0)lib[\w.+-]+\.so\.[\w.]+(?=\0)", program))
    assert {"libcurl.so.4", "libsqlite3.so.0", "librabbitmq.so.4", "libyaml-0.so.2"} < loaded
    for library in loaded:
        owners = re.findall(r"^[^:]+", run("dpkg", "--search", f"*/{library}").stdout, re.M)
        assert set(owners) & {entry.split()[0] for entry in depends.split(",")}, library
    check_without_the_checkout(clone, root, tmp_path / "work")
