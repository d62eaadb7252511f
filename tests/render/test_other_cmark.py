"""A process may hold another library with cmark-gfm's names, which then gets govmark's calls."""

import ctypes.util
import shutil
import subprocess

import pytest

# Each stands in for one function of a library that is not the one that govmark was built for.
IMPOSTORS = {
    "built for cmark-gfm 0.29": "int cmark_version(void) { return 0x1E02; }",
    "does not lay out its nodes": "int cmark_node_set_user_data(void *n, void *d) { return 1; }",
}


def refusal(govmark, library):
    govmark.env |= {"LD_PRELOAD": str(library), "ASAN_OPTIONS": "verify_asan_link_order=0"}
    done = govmark.run("render", stdin="## Tides\n", status=2)
    assert done.stdout == ""
    return done.stderr


def test_plain_cmark_is_named_and_nothing_crashes(govmark):
    library = ctypes.util.find_library("cmark") or pytest.skip("libcmark is not installed")
    message = refusal(govmark, library)
    assert "built for cmark-gfm" in message and library in message


@pytest.mark.skipif(not shutil.which("cc"), reason="there is no C compiler")
@pytest.mark.parametrize("expected", IMPOSTORS)
def test_another_version_or_layout_is_refused(govmark, expected):
    library = govmark.folder / "impostor.so"
    subprocess.run(["cc", "-shared", "-fPIC", "-x", "c", "-o", library, "-"],
                   input=IMPOSTORS[expected], text=True, check=True)
    assert expected in refusal(govmark, library)
