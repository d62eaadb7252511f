# shellcheck shell=bash
# Sourced by the other scripts: moves to the top of the checkout, installs packages and builds.
set -euo pipefail
cd -P "$(dirname "${BASH_SOURCE[0]}")/.."

die() {
    printf '%s\n' "$@" >&2
    exit 1
}

heading() {
    printf '\n== %s\n' "$*"
}

# Debian's pytest runs under Debian's Python, whatever other one comes first on the PATH.
system_python() {
    if command -v apt-get >/dev/null; then echo /usr/bin/python3; else echo python3; fi
}

# is_present PACKAGE TEST NAME, as on a line of packages.txt.
is_present() {
    case $2 in
    command) command -v "$3" ;;
    module) pkg-config --exists "$3" ;;
    header) "${CC:-cc}" -E -include "$3" -x c /dev/null ;;
    python) "$(system_python)" -c "import $3" ;;
    dpkg) ! command -v dpkg-query || [[ $(dpkg-query -Wf '${db:Status-Status}' "$1") == installed ]] ;;
    esac >/dev/null 2>&1
}

missing_packages() {
    local group package test name
    while read -r group package test name; do
        if [[ " $* " == *" $group "* ]] && ! is_present "$package" "$test" "$name"; then
            echo "$package"
        fi
    done <scripts/packages.txt
}

# need GROUP...: installs whatever is missing from those groups of packages.txt.
need() {
    local missing apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
    read -rd '' -a missing <<<"$(missing_packages "$@")" || true
    ((${#missing[@]})) || return 0

    command -v apt-get >/dev/null ||
        die "Install your system's equivalents of these Debian packages, then run this again:" \
            "  ${missing[*]}"
    if [[ $(id -u) != 0 ]]; then
        command -v sudo >/dev/null ||
            die "Some packages are missing. Run this as root, then try again:" \
                "  apt-get update && apt-get install ${missing[*]}"
        apt=(sudo "${apt[@]}")
    fi

    heading "Installing ${missing[*]}"
    # One unreachable source fails the update, but the others may have all that is needed.
    "${apt[@]}" update || true
    "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >/dev/null ||
        die "Could not install them. Run this as root, then try again:" \
            "  apt-get update && apt-get install ${missing[*]}"
}

# Runs a command, and shows what it printed only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1) || die "$output"
}

# configure FOLDER [MESON-OPTION...]
configure() {
    local folder=$1
    shift
    # A build folder holds absolute paths, so it is no use once the checkout has moved.
    if [[ -f $folder/checkout && $(<"$folder/checkout") != "$PWD" ]]; then
        rm -rf "$folder"
    fi
    if [[ ! -f $folder/build.ninja ]]; then
        quietly meson setup "$folder" "$@"
    elif (($#)); then
        quietly meson setup --reconfigure "$folder" "$@"
    fi
    echo "$PWD" >"$folder/checkout"
}

# build FOLDER [TARGET...]
build() {
    heading "Building in $1/"
    if [[ -t 1 ]]; then
        ninja -C "$@"
    else
        quietly ninja -C "$@"
    fi
}

# run_tests FOLDER [MESON-TEST-OPTION...]: ends with a count of the cases.
run_tests() {
    local folder=$1 status=0
    shift
    build "$folder" all test-programs
    heading "Testing"
    rm -f "$folder"/meson-logs/testlog*.json
    meson test -C "$folder" --no-rebuild --print-errorlogs "$@" || status=$?
    python3 scripts/count_tests.py "$folder"/meson-logs/testlog*.json
    return "$status"
}
