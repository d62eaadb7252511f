"""Checks that includes go one way between the folders, and that every test file is run."""

import re
import sys
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

# A folder may include itself and the layers after its own.
LAYERS = [
    ["cli", "ruby"],
    ["serve"],
    ["project", "follow"],
    ["publish", "check", "links"],
    ["store"],
    ["records"],
    ["render"],
    ["filters"],
    ["base"],
]
DEPTH = {folder: depth for depth, layer in enumerate(LAYERS) for folder in layer}
INCLUDE = re.compile(r'\s*#\s*include\s*["<](.+?)[">]')
CORE = Path("filters/core")
PUBLISH = Path("src/publish")
TARGETS = [PUBLISH / name for name in ("api", "notify", "folder")]
RUN_LOOP = ("run", "task", "target", "publisher")
CMARK_FIELD = re.compile(r"->(first_child|last_child|user_data|as\.)|<cmark-gfm/(node|parser)\.h>")


def folder_of(path: Path) -> str:
    return path.parts[1] if path.parts[0] == "src" else path.parts[0]


def resolve(root: Path, source: Path, name: str) -> Path | None:
    """The project's file that an include names, searched for as the compiler does."""
    for base in (source.parent, Path(), Path("src")):
        if (root / base / name).is_file():
            return (root / base / name).resolve().relative_to(root)
    return None


def include_faults(root: Path, source: Path) -> Iterator[str]:
    here = folder_of(source)
    if here == "govmark":
        return
    if here not in DEPTH:
        yield f"{source}: {here} is not among the layers"
        return
    for number, line in enumerate((root / source).read_text("utf-8").splitlines(), 1):
        if not (include := INCLUDE.match(line)):
            continue
        if include[1] == "sqlite3.h" and here != "store":
            yield f"{source}:{number}: only store may use SQLite"
        target = resolve(root, source, include[1])
        if not target or target.with_suffix("").parts[:2] == ("src", "govmark"):
            continue
        there = folder_of(target)
        if there != here and DEPTH.get(there, -1) <= DEPTH[here]:
            yield f"{source}:{number}: {here} may not include {there}"


def included(root: Path, source: Path) -> Iterator[Path]:
    for line in (root / source).read_text("utf-8").splitlines():
        if (include := INCLUDE.match(line)) and (target := resolve(root, source, include[1])):
            yield target


def language_faults(root: Path) -> Iterator[str]:
    """The core knows no construct, constructs form no circle, and cmark's fields have one home."""
    arrows: dict[Path, set[Path]] = {}
    for path in sorted(root.glob("filters/**/*.[ch]")):
        source = path.relative_to(root)
        module = source.with_suffix("")
        targets = {target.with_suffix("") for target in included(root, source)}
        arrows.setdefault(module, set()).update(targets - {module})
        for target in sorted(targets) if source.parent == CORE else []:
            is_construct = target.parent.parent == CORE.parent and target.parent != CORE
            if is_construct or target == CORE.parent / "language":
                yield f"{source}: the core may not include {target}"
        if module != CORE / "cmark_fields" and CMARK_FIELD.search(path.read_text("utf-8")):
            yield f"{source}: only {CORE}/cmark_fields.h may reach into cmark's structs"
    try:
        TopologicalSorter(arrows).prepare()
    except CycleError as circle:
        yield "these include each other in a circle: " + ", ".join(map(str, circle.args[1]))


def target_faults(root: Path) -> Iterator[str]:
    """A target knows no other, and what the targets share knows none of them."""
    for path in sorted(root.glob("src/publish/**/*.[ch]")):
        source = path.relative_to(root)
        if source.parent == PUBLISH and not source.name.startswith(RUN_LOOP):
            continue
        for target in included(root, source):
            if target.parent in TARGETS and target.parent != source.parent:
                yield f"{source}: only the target {target.parent.name} may include {target}"


def unlisted_tests(root: Path) -> Iterator[str]:
    for test in sorted(root.glob("tests/*/test_*.*")):
        listing = test.with_name("meson.build")
        if not listing.exists() or f"{test.name}'" not in listing.read_text("utf-8"):
            yield f"{test.relative_to(root)}: not in meson.build, so it never runs"


def main() -> int:
    root = Path.cwd()
    sources = sorted([*root.glob("src/*/**/*.[ch]"), *root.glob("filters/**/*.[ch]")])
    faults = [fault for source in sources
              for fault in include_faults(root, source.relative_to(root))]
    faults += language_faults(root)
    faults += target_faults(root)
    faults += unlisted_tests(root)
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
