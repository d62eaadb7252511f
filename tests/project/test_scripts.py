"""The scripts that install packages, count tests and check the layout."""

import json
import shutil
import sys

import pytest

from support.command import ROOT
from support.shell import run


@pytest.fixture
def bare_system(tmp_path):
    """Runs `need` with almost nothing on the PATH, but for stand-ins that log their calls."""
    for name in ("bash", "dirname", "env"):
        (tmp_path / name).symlink_to(shutil.which(name))
    log = tmp_path / "log"
    log.touch()

    def need(group="build", status=0, **programs):
        for name, body in programs.items():
            program = tmp_path / name.replace("_", "-")
            program.write_text(f'#!/bin/sh\necho "{program.name} $*" >>"{log}"\n{body}\n')
            program.chmod(0o755)
        done = run("bash", "-c", f"source scripts/common.sh; need {group}", cwd=ROOT,
                   status=status, env={"PATH": str(tmp_path)})
        return done.stderr, log.read_text()

    return need


def test_another_system_is_told_only_what_it_lacks(bare_system):
    message, _ = bare_system(status=1, meson="", pkg_config='[ "$2" != gumbo ]')
    assert "libgumbo-dev" in message and "ninja-build" in message
    assert "meson" not in message and "libjansson-dev" not in message


def test_root_installs_without_sudo(bare_system):
    _, calls = bare_system(id="echo 0", apt_get="", sudo="exit 1")
    assert calls.index(" update") < calls.index(" install -y") < calls.index("libgumbo-dev")
    assert "sudo" not in calls and "libcmocka-dev" not in calls


@pytest.mark.parametrize("programs, is_asked", [({}, True), ({"apt_get": ""}, False)])
def test_with_apt_only_debians_python_counts(bare_system, programs, is_asked):
    _, calls = bare_system("test", status=1, id="echo 1000", python3="", **programs)
    assert ("import jsonschema" in calls) == is_asked


def test_a_user_installs_with_sudo(bare_system):
    _, calls = bare_system(id="echo 1000", apt_get="", sudo='exec "$@"')
    assert calls.count("sudo ") == 2 and "\napt-get" in calls


@pytest.mark.parametrize("programs", [{"id": "echo 1000"}, {"id": "echo 0", "apt_get": "exit 100"}])
def test_one_who_cannot_install_is_given_the_command(bare_system, programs):
    message, _ = bare_system(status=1, **({"apt_get": ""} | programs))
    assert "apt-get install gcc " in message


def test_cases_are_counted_and_a_crash_is_a_failure(tmp_path):
    programs = [
        {"result": "OK", "stdout": "", "stderr": "[  PASSED  ] 4 test(s).\n"},
        {"result": "FAIL", "stdout": "2 failed, 30 passed, 1 skipped, 1 error in 0.5s\n"},
        {"result": "TIMEOUT", "stdout": "..."},
    ]
    (tmp_path / "log").write_text("\n".join(map(json.dumps, programs)))
    counted = run(sys.executable, ROOT / "scripts/count_tests.py", tmp_path / "log")
    assert counted.stdout == "34 passed, 4 failed, 1 skipped\n"


@pytest.mark.parametrize("path, text, fault", [
    ("src/cli/a.c", '#include "store/b.h"', ""),
    ("src/render/a.c", '#include "store/b.h"', "src/render/a.c:1: render may not include store"),
    ("filters/core/a.h", '#include "../../src/store/b.h"', "filters may not include store"),
    ("src/check/a.c", '#include "links/b.h"', "check may not include links"),
    ("src/serve/a.c", "#include <sqlite3.h>", "only store may use SQLite"),
    ("filters/core/a.c", '#include "filters/html/b.h"', "the core may not include filters/html/b"),
    ("filters/html/a.c", '#include "filters/html/b.h"', "in a circle"),
    ("filters/html/a.c", "node->first_child", "may reach into cmark's structs"),
    ("src/publish/notify/a.c", '#include "publish/api/b.h"', "only the target api may"),
    ("src/publish/run.c", '#include "publish/api/b.h"', "only the target api may"),
    ("src/extra/a.c", "", "extra is not among the layers"),
    ("tests/store/test_a.py", "", "never runs"),
])
def test_the_layout_check(govmark, path, text, fault):
    files = {"src/store/b.h": "", "src/links/b.h": "", "filters/html/a.h": "",
             "src/publish/api/b.h": "", "filters/html/b.h": '#include "a.h"', path: text}
    for name, content in files.items():
        govmark.write(name, content)
    done = run(sys.executable, ROOT / "scripts/check_layout.py", cwd=govmark.folder,
               status=1 if fault else 0)
    assert fault in done.stderr
