"""The gem installs from a .gem and through Bundler, and works once the checkout has gone."""

import re
import shutil

import pytest

from support.command import PROGRAM, ROOT
from support.shell import environment, run

USE = 'print Govspeak::Document.new("<b>£5</b> *each*").to_html, "govmark #{Govmark::VERSION}\\n"'
RENDERED = "<p><b>£5</b> <em>each</em></p>\n"


@pytest.fixture
def ruby(tmp_path):
    """Runs a program whose gems all go into the test's folder."""
    env = environment(HOME=tmp_path, GEM_HOME=tmp_path / "gems", MAKEFLAGS="-j4")
    return lambda *words, status=0, **more: run(
        *words, status=status, cwd=tmp_path, env=env | {k: str(v) for k, v in more.items()})


@pytest.fixture
def origin(tmp_path):
    """A repository of the working tree as it would be committed."""
    git = ["git", "--git-dir", tmp_path / "govmark.git", "--work-tree", ROOT, "-c",
           "commit.gpgsign=false", "-c", "user.name=Test", "-c", "user.email=test@example.org"]
    run("git", "init", "--bare", tmp_path / "govmark.git")
    run(*git, "add", "--all", cwd=ROOT)
    run(*git, "commit", "--no-verify", "--message", "Snapshot", cwd=ROOT)
    return tmp_path / "govmark.git"


@pytest.fixture
def package(origin, tmp_path):
    run("git", "clone", origin.as_uri(), tmp_path / "a clone")
    built = run(tmp_path / "a clone/scripts/gem", ".", cwd=tmp_path).stdout.splitlines()[-1]
    shutil.rmtree(tmp_path / "a clone")
    shutil.rmtree(origin)
    return built


def test_the_package_installs_and_carries_only_the_renderer(ruby, package, tmp_path):
    ruby("gem", "install", "--local", "--no-document", package)
    expected = RENDERED + run(PROGRAM, "--version").stdout
    assert ruby("ruby", "-rgovmark/govspeak", "-e", USE).stdout == expected

    extension = next(tmp_path.glob("gems/extensions/**/govmark_native.so"))
    needed = re.findall(r"NEEDED.*\[lib(\w+)", run("readelf", "-d", extension).stdout)
    assert set(needed) - {"c", "m", "dl", "pthread", "ruby"} == {"glib", "jansson", "pcre2"}

    # Each exports a fork of one of govmark's libraries, under the same names.
    for other, use, result in [
        ("nokogiri", 'print Nokogiri::HTML5.fragment("<i>a").to_s', "<i>a</i>"),
        ("commonmarker", 'print CommonMarker.render_html("a")', "<p>a</p>\n"),
    ]:
        if ruby("ruby", "-e", f"print Gem::Specification.find_all_by_name('{other}').any?"
                ).stdout == "true":
            for order in [other, "govmark/govspeak"], ["govmark/govspeak", other]:
                shown = ruby("ruby", *(f"-r{name}" for name in order), "-e", f"{USE}; {use}")
                assert shown.stdout == expected + result


def test_bundler_installs_it_from_a_git_address(ruby, origin, tmp_path):
    (tmp_path / "Gemfile").write_text(
        f'gem "govmark", git: "{origin.as_uri()}", require: "govmark/govspeak"\n')
    ruby("bundle", "install")
    shutil.rmtree(origin)
    shown = ruby("bundle", "exec", "ruby", "-e", f'Bundler.require; require "govspeak"; {USE}')
    assert shown.stdout == RENDERED + run(PROGRAM, "--version").stdout


def test_a_missing_library_gives_its_packages_name(ruby, package, tmp_path):
    modules = tmp_path / "modules"
    modules.mkdir()
    for name in "glib-2.0", "libpcre2-8", "libcmark-gfm":
        folder = run("pkg-config", "--variable=pcfiledir", name).stdout.strip()
        shutil.copy(f"{folder}/{name}.pc", modules)
    failed = ruby("gem", "install", "--local", package, status=1, PKG_CONFIG_LIBDIR=modules)
    assert "apt-get install libjansson-dev libgumbo-dev\n" in failed.stdout + failed.stderr
