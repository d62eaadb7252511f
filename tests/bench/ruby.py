#!/usr/bin/env python3
"""The gem as `gem install` builds it, beside kramdown, which the govspeak gem is built on."""

import argparse
import os
import subprocess
import tempfile
from pathlib import Path

from render import choose_pages

HERE = Path(__file__).resolve().parent


def install(folder: Path) -> dict[str, str]:
    """Gives the environment in which Ruby finds it."""
    env = os.environ | {"GEM_HOME": str(folder / "gems"), "MAKEFLAGS": f"-j{os.cpu_count()}"}
    subprocess.run([HERE.parents[1] / "scripts/gem", folder], check=True, stdout=subprocess.DEVNULL)
    subprocess.run(["gem", "install", "--local", "--silent", "--no-document",
                    *folder.glob("govmark-*.gem")], check=True, env=env)
    return env


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("govmark", help="not used, since the gem carries its own renderer")
    parser.add_argument("--quick", action="store_true")
    parser.add_argument("--pages", type=Path, help="a folder of pages (default: generated ones)")
    args = parser.parse_args()

    with tempfile.TemporaryDirectory() as scratch:
        pages = choose_pages(args.pages, Path(scratch), 200 if args.quick else 1000)
        subprocess.run(["ruby", str(HERE / "ruby.rb"), "3" if args.quick else "15", *pages],
                       check=True, env=install(Path(scratch)))


if __name__ == "__main__":
    main()
