"""What the tests of a repository share."""

UNSAFE = "<script>go()</script>\n"


def write(govmark, files):
    for name, content in files.items():
        govmark.write(name, content)


def findings(govmark, *words, **keywords):
    return [(found["file"], found["line"], found["column"], found["rule"])
            for found in govmark.report("check", *words, status=None, **keywords)]


def files_checked(govmark, *words):
    """Of those that have a finding."""
    return sorted({file for file, *_ in findings(govmark, *words)})
