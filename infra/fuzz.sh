#!/usr/bin/env bash
# Fuzzes each of our parsers with Jazzer: infra/fuzz.sh [SECONDS [TARGET...]], by default 600 for each.
# Corpora, logs and findings stay in target/fuzz. Make each finding a test.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=infra/tools.sh
. infra/tools.sh

seconds=${1:-600}
shift || true
work=$PWD/target/fuzz
mkdir -p "$work"
build_test_class_path
for part in jazzer jazzer-api; do
  ./mvnw -B -ntp -q -N dependency:copy "-Dartifact=com.code-intelligence:$part:0.30.0" \
    -DoutputDirectory="$work" -Dmdep.stripVersion >&2
done
"$java" -cp "$class_path" org.cardseal.fuzz.Fuzzer "$work/corpus"
[ $# -gt 0 ] || set -- "$work"/corpus/*

status=0
for target in "${@##*/}"; do
  log=$work/$target.log
  if CARDSEAL_FUZZ_TARGET=$target "$java" -Xmx512m -cp "$work/*:$class_path" \
    com.code_intelligence.jazzer.Jazzer --target_class=org.cardseal.fuzz.Fuzzer \
    '--instrumentation_includes=org.cardseal.**:com.webauthn4j.**' --reproducer_path="$work" \
    -max_total_time="$seconds" -timeout=30 -artifact_prefix="$work/$target-" \
    "$work/corpus/$target" >"$log" 2>&1; then
    echo "$target: no finding. $(grep '^Done' "$log")"
  else
    echo "$target: FINDING, see $log"
    status=1
  fi
done
exit $status
