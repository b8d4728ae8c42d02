#!/bin/sh
# expose-runtime.sh ARCHIVE edits an archive from go build -buildmode=c-archive,
# so that the guards can start Go's runtime themselves and reach inside it. The
# member go.o holds all of the Go code. CMake sets GOOS, GOARCH and the tools.
#
# objcopy ignores a section or a symbol that is not there. So everything that
# the guards rely on is checked first, and a Go that differs fails the build.
set -eu

archive=$(cd "$(dirname "$1")" && pwd)/$(basename "$1")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

refuse() {
    rm -f "$archive"
    echo "The guards do not fit this release of Go: $1." >&2
    echo "Build with a release that docs/hosts.md names, or with -DGOSPIRO_GUARDS=OFF." >&2
    exit 1
}

need_symbols() {
    "$NM" go.o >symbols
    for symbol; do
        grep -q " $symbol\$" symbols || refuse "it has no symbol $symbol"
    done
}

# Reads the file "sections", which has a name and a hexadecimal size on each line.
need_one_constructor_in() {
    grep -Eq "^$1 0*8( |\$)" sections || refuse "its section $1 does not hold exactly one constructor"
}

constructor=_rt0_${GOARCH}_${GOOS}_lib

expose_on_linux() {
    case $GOARCH in
    amd64) thread_pointer=runtime.tlsg ;;
    arm64) thread_pointer=runtime.tls_g ;;
    esac
    need_symbols "$constructor" runtime.sigtable "$thread_pointer"

    # runtime_internals.c declares 65 entries of 24 bytes, which is 0x618.
    "$NM" --print-size go.o | grep -q ' 0*618 . runtime.sigtable$' || refuse "runtime.sigtable has another size"

    "$READELF" --wide --section-headers go.o | sed -n 's/^ *\[ *[0-9]*\] *//p' | awk '{ print $1, $5, $7 }' >sections
    need_one_constructor_in .init_array

    # A forked child rewinds runtime_data and runtime_bss, so these must gather every variable.
    set --
    awk '$3 ~ /W/ { print $1 }' sections >writable
    while read -r section; do
        case $section in
        .data | .noptrdata | .go.module) set -- "$@" --rename-section "$section=runtime_data" ;;
        .bss | .noptrbss) set -- "$@" --rename-section "$section=runtime_bss" ;;
        # Only the loader writes to these, and .tbss holds just the thread pointer.
        .data.rel.ro* | .go.buildinfo | .go.fipsinfo | .init_array | .tbss) ;;
        *) refuse "it has variables in the unknown section $section" ;;
        esac
    done <writable
    for section in .data .noptrdata .bss .noptrbss; do
        grep -qxF "$section" writable || refuse "it has no section $section"
    done

    "$OBJCOPY" "$@" --remove-section .init_array --remove-section .rela.init_array \
        --redefine-sym "$constructor=runtime_constructor" \
        --redefine-sym runtime.sigtable=runtime_sigtable \
        --redefine-sym "$thread_pointer=runtime_g" go.o
    # llvm-objcopy does not know a symbol by its new name until the next pass.
    "$OBJCOPY" --globalize-symbol runtime_constructor --globalize-symbol runtime_sigtable \
        --globalize-symbol runtime_g go.o
}

expose_on_windows() {
    "$OBJDUMP" --section-headers go.o | awk '{ print $2, $3 }' >sections
    need_one_constructor_in .ctors

    # runtime_windows.c answers these calls in Windows' place.
    set --
    for call in SetErrorMode WerSetFlags SetProcessPriorityBoost SetConsoleCtrlHandler \
        GetEnvironmentStringsW FreeEnvironmentStringsW; do
        need_symbols "$call"
        set -- "$@" --redefine-sym "$call=runtime_$call"
    done
    need_symbols "$constructor"
    "$OBJCOPY" "$@" --remove-section .ctors --redefine-sym "$constructor=runtime_constructor" go.o
}

"$AR" x "$archive" go.o
"expose_on_$GOOS"
"$AR" rs "$archive" go.o
