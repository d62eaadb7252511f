"""What any installed copy of govmark must be able to do."""

import shlex
import shutil

from support.command import FIXTURES
from support.shell import environment, run


def find(root, pattern):
    (found,) = [path for path in root.rglob(pattern) if not path.is_dir()]
    return found


def check_main_job(root, folder):
    shutil.copytree(FIXTURES / "demo", folder)
    program = find(root, "bin/govmark")
    for words in ["import site.jsonl", "republish --all --out site",
                  "contact put new-phone-number.json --out site"]:
        run(program, *words.split(), cwd=folder, env=environment())

    pages = {page: page.read_text("utf-8") for page in folder.rglob("*.html")}
    assert sum("01632 960 999" in html for html in pages.values()) == 5
    assert len(pages) > 10 and all("<style" in html for html in pages.values())


def build_c_example(root, folder):
    """Builds the installed example against the installed library, and gives the program."""
    module = find(root, "govmark.pc")
    prefix = find(root, "bin/govmark").parents[1]
    flags = run("pkg-config", f"--define-variable=prefix={prefix}", "--cflags", "--libs", "govmark",
                env=environment(PKG_CONFIG_PATH=module.parent)).stdout
    run("cc", "-std=c11", "-Wall", "-Wextra", "-Wpedantic", "-Werror", find(root, "render.c"),
        *shlex.split(flags), f"-Wl,-rpath,{module.parents[1]}", "-o", folder / "render")
    return folder / "render"
