#!/bin/sh
# The external linker for the guarded library. It takes Go's constructor away
# from the loader, names the parts of the runtime that runtime_internals.c
# uses, and links with $CC. go.o holds all of the Go code.
set -eu

for argument; do
    case $argument in
    */go.o)
        "$OBJCOPY" \
            --rename-section .init_array=runtime_init \
            --rename-section .go.module=runtime_data \
            --rename-section .noptrdata=runtime_data \
            --rename-section .data=runtime_data \
            --rename-section .noptrbss=runtime_bss \
            --rename-section .bss=runtime_bss \
            --redefine-sym runtime.sigtable=runtime_sigtable \
            --redefine-sym "$GO_THREAD_POINTER=runtime_g" \
            --globalize-symbol runtime_sigtable \
            --globalize-symbol runtime_g \
            "$argument"
        exec "$CC" "$@" -Wl,-soname,libspiro.so.1 -Wl,-z,now -Wl,-z,defs \
            -Xlinker --version-script="$(dirname "$0")/exports.map"
        ;;
    esac
done

# Go also runs the linker to see which flags it takes.
exec "$CC" "$@"
