#!/usr/bin/env bash
# Runs simulated histories of issuing, revoking, kills, clock jumps, restores and damaged files.
#
#   infra/simulate.sh [HISTORIES [FIRST-SEED]]         on the embedded adapters; 10000 unless given
#   infra/simulate.sh --aws [HISTORIES [FIRST-SEED]]   on the AWS emulator; 100 unless given
#
# A failure names its seed and its steps. TMPDIR on a memory disk makes it several times as quick.
set -euo pipefail
cd "$(dirname "$0")/.."

usual=10000 tests=(-Dtest=SimulationTest -Dit.test=None)
if [ "${1:-}" = --aws ]; then
  usual=100 tests=(-Dtest=None -Dit.test=SimulationIT)
  shift
fi
exec ./mvnw -B -ntp verify "${tests[@]}" "-Dsimulation.histories=${1:-$usual}" "-Dsimulation.first=${2:-0}" \
  "-Djava.io.tmpdir=${TMPDIR:-/tmp}"
