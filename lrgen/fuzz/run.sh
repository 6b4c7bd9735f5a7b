#!/bin/sh
# Fuzzes one target, from the project's own grammars and examples.
# Usage: run.sh lr|yacc|textbook|generator|parsers SECONDS [libFuzzer's flags]
# The corpus and the findings go to $LRGEN_FUZZ_DIR, by default target/ beside this script.
set -eu
target=$1 seconds=$2
shift 2
cd "$(dirname "$0")"
work=${LRGEN_FUZZ_DIR:-$PWD/target}
corpus=$work/corpus/$target
mkdir -p "$corpus" "$work/findings"

dictionary=$target
case $target in
lr | generator)
    dictionary=lr
    git ls-files ':/*.lr' | while read -r file; do cp "$file" "$corpus/$(cksum <"$file" | tr ' ' -)"; done
    ;;
*) cp seeds/"$target"/* "$corpus" ;;
esac

# No sanitizer: there is no unsafe code, and assertions and overflow checks are on.
# The dictionaries stand in for tracing comparisons, which slows the searches several times.
exec cargo fuzz run --fuzz-dir . --dev --sanitizer none --no-trace-compares --codegen-units 16 \
    "$target" "$corpus" -- -dict="dictionaries/$dictionary.dict" -artifact_prefix="$work/findings/$target-" \
    -max_total_time="$seconds" -max_len=2048 -timeout=60 -rss_limit_mb=2048 -print_final_stats=1 "$@"
