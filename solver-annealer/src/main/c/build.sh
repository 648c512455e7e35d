#!/bin/sh
# Compiles the kernels into a JNI library: build.sh JAVA_HOME WORK_FOLDER LIBRARY strict|lenient
#
# strict makes warnings errors, and checks the format where clang-format 14 is installed. CC names the compiler and
# CFLAGS adds flags. Without a compiler there is no library, and the annealer runs on its Java twin.
set -eu

java_home=$1 work=$2 library=$3 mode=$4
cc=${CC:-cc}
cd "$(dirname "$0")"

if [ "$mode" = strict ] && command -v clang-format-14 >/dev/null; then
  clang-format-14 --dry-run --Werror ./*.c ./*.h
fi
if ! command -v "${cc%% *}" >/dev/null; then
  echo "warning: found no C compiler ($cc), so the annealer will use its much slower Java kernel" >&2
  rm -f "$library"
  exit 0
fi

# These come after CFLAGS: fused or reordered arithmetic would make samples depend on the CPU.
flags="-O3 ${CFLAGS:-} -std=c11 -ffp-contract=off -fno-fast-math -fPIC -fvisibility=hidden"
flags="$flags -Wall -Wextra -Wconversion -Wshadow"
if [ "$mode" = strict ]; then flags="$flags -Werror"; fi

stamp=$({ $cc --version; echo "$flags"; cat ./*.c ./*.h build.sh; } | cksum)
if [ -f "$library" ] && [ "$(cat "$work/stamp" 2>/dev/null)" = "$stamp" ]; then exit 0; fi
mkdir -p "$work" "$(dirname "$library")"
rm -f "$work/stamp" "$work"/*.o

# shellcheck disable=SC2086 # $cc and $flags are lists of words
compile() { $cc $flags "$@"; }

# compile_kernels INSTRUCTION_SET FLAG...
compile_kernels() {
  isa=$1
  shift
  for kernel in metropolis slack_free; do
    for precision in 32 64; do
      compile "$@" -DISA="$isa" -DPRECISION=$precision -c $kernel.c -o "$work/$kernel-$isa-$precision.o"
    done
  done
  for bits in 16 32 64; do
    compile "$@" -DISA="$isa" -DPRECISION=$((bits > 32 ? 64 : 32)) -DFIELD_BITS=$bits -c couplings.c \
      -o "$work/couplings-$isa-$bits.o"
  done
}

compile_kernels baseline
compile -dM -E arena.c >"$work/macros"
if grep -q __x86_64__ "$work/macros"; then
  compile_kernels avx2 -mavx2 -mfma
  compile_kernels avx512 -mavx512f -mavx512bw -mavx512dq -mavx512vl -mfma
fi
platform=$(dirname "$java_home"/include/*/jni_md.h)
compile -Wno-unused-parameter -isystem "$java_home/include" -isystem "$platform" \
  -shared jni.c arena.c "$work"/*.o -o "$library"
echo "$stamp" >"$work/stamp"
