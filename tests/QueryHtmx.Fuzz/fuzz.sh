#!/usr/bin/env bash
# Fuzzes Core with AFL++ (Debian: afl++) and SharpFuzz. Findings land in artifacts/fuzz/<target>/default/crashes.
# Usage: tests/QueryHtmx.Fuzz/fuzz.sh reader|decompressor [seconds]
set -euo pipefail
cd "$(dirname "$0")/../.."
target=${1:?Name a target: reader or decompressor}
out=artifacts/fuzz

rm -rf "$out/bin-$target" "${out:?}/$target" "$out/seeds-$target"
dotnet publish tests/QueryHtmx.Fuzz -c Release -o "$out/bin-$target"
[ -x "$out/tools/sharpfuzz" ] || dotnet tool install SharpFuzz.CommandLine --version 2.3.0 --tool-path "$out/tools"
DOTNET_ROLL_FORWARD=Major "$out/tools/sharpfuzz" "$out/bin-$target/QueryHtmx.Core.dll"

# The unit tests' inputs are the seeds.
mkdir -p "$out/seeds-$target"
if [ "$target" = reader ]; then
  { grep -v '^#' tests/QueryHtmx.Core.Tests/url-cases.tsv | cut -f1
    grep -ho '("?[^"]*' tests/QueryHtmx.Core.Tests/*.cs | cut -c3-
    sed -nE 's/.*InlineData\("([a-zA-Z0-9]+)", "([^"]*)"(, "([^"]*)")?.*/?\1=\2\n?\1=\4/p' tests/QueryHtmx.Core.Tests/TypeTests.cs; }
else
  printf '%s\n' BYUwNmD2Q IY18ZXTt3DFOQ N4IgZglgpgNgJiAXCAhiANCAbimBXKAZyQG0BGdAJgF0BfIA
fi | awk -v dir="$out/seeds-$target" '{ file = dir "/" NR; printf "%s", $0 > file; close(file) }'

AFL_SKIP_BIN_CHECK=1 AFL_NO_UI=1 AFL_SKIP_CPUFREQ=1 AFL_NO_AFFINITY=1 AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES=1 \
  afl-fuzz -i "$out/seeds-$target" -o "$out/$target" -t 5000 -G 2000 -V "${2:-300}" -- dotnet "$out/bin-$target/QueryHtmx.Fuzz.dll" "$target"
grep -E 'run_time|execs_done|saved_crashes|saved_hangs' "$out/$target/default/fuzzer_stats"
