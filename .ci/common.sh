# Sourced by each job.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
ROOT=$PWD
# Downloads, and the builds that need flags of their own.
WORK=$ROOT/target/ci
mkdir -p "$WORK"
export ITF1788_DIR=${ITF1788_DIR:-$ROOT/../shared/itf1788}

# Nothing here is built twice.
export CARGO_INCREMENTAL=0

# Every generated program and random input. Plain `cargo test` takes a part.
export CORPUS_SHARE=1 PROPTEST_CASES=3000 FUZZ_CASES=1500

# Tests are chosen by name and never by package, so that the dependencies keep one set of features.
# These reach the assembly and the operators, whose code depends on the CPU flags.
INSTRUCTIONS=(--test runtime --test fused --test corpus)
# The tests of bounds, which every profile and target must pass.
ARITHMETIC=("${INSTRUCTIONS[@]}" --test language --test conformance --test surroundings --test integer_powers)

# The job `test` runs them all; the others call this to run a part.
# Their share is the same, so that one job can run what another has built.
use_sample() {
    export CORPUS_SHARE=4 PROPTEST_CASES=500
}

# Runs a command in which this workspace's crates are built with a codegen option. RUSTFLAGS would
# rebuild every dependency too. Cargo keeps the results of each wrapper apart.
with_codegen() {
    local wrapper=$WORK/rustc-${1//[^[:alnum:]]/-}
    if [ ! -x "$wrapper" ]; then
        printf '#!/bin/sh\nexec "$@" -C%s\n' "$1" >"$wrapper"
        chmod +x "$wrapper"
    fi
    RUSTC_WORKSPACE_WRAPPER=$wrapper "${@:2}"
}

step() {
    printf '\n== [%4d s] %s\n' "$SECONDS" "$*"
    "$@"
}

# Installs the Debian packages that are missing.
need() (
    # Two jobs may run at once, and apt takes no turns.
    exec 9>"$WORK/apt.lock"
    flock 9
    dpkg -s "$@" >/dev/null 2>&1 && return
    local sudo=
    [ "$(id -u)" = 0 ] || sudo=sudo
    # An unreachable source is no matter if the packages are in another.
    $sudo apt-get update -qq || true
    $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$@" >/dev/null
)

# Sets RUSTC to Debian's compiler, which comes with a standard library for AArch64 and with the
# library's source. It is unpacked, not installed, so it does not disturb the usual one.
use_debian_rustc() {
    local home=$WORK/debian-rust
    export RUSTC=$home/rustc
    [ -x "$RUSTC" ] && return
    need libedit2 libffi8 libxml2 libz3-4 libzstd1
    rm -rf "$home"
    mkdir -p "$home/lists/partial" "$home/packages"
    local apt=(-o "Dir::State::Lists=$home/lists" -o "Dir::Cache=$home/cache"
        -o APT::Architectures=amd64,arm64 -o APT::Sandbox::User="$(id -un)")
    apt-get "${apt[@]}" update -qq || true
    dependency() { apt-cache "${apt[@]}" depends "$1" | awk -v name="$2" '$2 ~ name { print $2 }'; }
    local std llvm package
    std=$(dependency libstd-rust-web-dev '^libstd-rust-web-[0-9]')
    llvm=$(dependency "$std" '^libllvm')
    (cd "$home/packages" && apt-get "${apt[@]}" download -qq rustc-web rust-web-src "$llvm" \
        libstd-rust-web-dev:{amd64,arm64} "$std":{amd64,arm64})
    for package in "$home"/packages/*.deb; do dpkg -x "$package" "$home/root"; done
    local usr=$home/root/usr
    printf '#!/bin/sh\nLD_LIBRARY_PATH="%s" exec "%s" --sysroot "%s" "$@"\n' \
        "$usr/lib/x86_64-linux-gnu:$usr/lib" "$usr/bin/rustc" "$usr" >"$RUSTC"
    chmod +x "$RUSTC"
}
