#!/bin/sh
# Usage: embed.sh FILE HEADER
# Writes FILE as a C string named after it: page.css becomes page_css.
set -eu

name=$(basename "$1" | tr -c 'A-Za-z0-9\n' _)
{
    echo "static const char ${name}[] = {"
    od -An -v -to1 "$1" | sed "s/ \([0-7]*\)/'\\\\\1',/g"
    echo '0};'
} >"$2"
