#!/usr/bin/env bash
# Saves what this version stores, for EarlierReleasesTest to open in every later one:
# infra/snapshot.sh VERSION. Run it for a release that changes a stored format, and commit the result.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
saved=$root/system-tests/src/test/resources/releases/${1:?Usage: $0 VERSION}
mkdir -p "$(dirname "$saved")"
mkdir "$saved"
work=$(mktemp -d)
servers=()
trap 'kill "${servers[@]}" 2>/dev/null || true; rm -rf "$work"' EXIT
cd "$work"
unset "${!CARDSEAL_@}"
export XDG_CACHE_HOME=$work/cache XDG_STATE_HOME=$work/state
export CARDSEAL_ALLOW_LOOPBACK=true CARDSEAL_ANCHOR_PASSWORD=specimen-password
cardseal=$root/cardseal

# start COMMAND FOLDER OPTION...
start() {
  "$cardseal" "$1" --data "$2" --port 0 "${@:3}" >"$2.log" &
  servers+=($!)
  until grep -q 'Ctrl+C' "$2.log"; do
    kill -0 $!
    sleep 1
  done
}

# cards FOLDER PREFIX: issues PREFIX-VALID and PREFIX-REVOKED, and revokes the second.
cards() {
  printf 'serial,givenName,familyName,expires\n' >"$2.csv"
  printf "%s,Minta,Példa,$(($(date +%Y) + 5))-12-31\n" "$2-VALID" "$2-REVOKED" >>"$2.csv"
  "$cardseal" issue disability "$2.csv" --out cards --data "$1"
  "$cardseal" revoke disability "$2-REVOKED" --reason lost --data "$1"
}

fingerprints() {
  grep -Eo '[0-9a-f]{64}' | sort -u | paste -sd, -
}

CARDSEAL_GATEWAY_ANCHOR=$("$cardseal" gateway anchor anchor --name "Specimen Gateway" --country BE | fingerprints)
export CARDSEAL_GATEWAY_ANCHOR
start demo data
start serve neighbour --name "Specimen Neighbour" --country AT --registration-number SPECIMEN-0002
cards data OWN
cards neighbour FOREIGN
"$cardseal" publisher rotate --data data
"$cardseal" tokens create "Specimen desk" --roles auditor --data data

"$cardseal" notification contact --email cards@example.org --telephone "+43 1 000 0000" --data neighbour
"$cardseal" notification export --out neighbour.json --data neighbour
import=("$cardseal" authorities import neighbour.json --types disability --data data)
"${import[@]}" --confirm "$({ "${import[@]}" || true; } | fingerprints)"

"$root/docs/examples/gateway-country.sh" keys AT
"$cardseal" gateway sign anchor AT --tls tls.pem --upload upload.pem --csca csca.pem --out AT.json
"$cardseal" gateway enrol AT.json --data data

sleep 3 # For the publisher.
trust=(--trust-list "$(<data/server.url)" --anchor data/anchor.pem)
"$cardseal" trust-file "${trust[@]}" --out "$saved/trust.cbor"
"$cardseal" verify "${trust[@]}" --json cards/*.bin data/specimens/*.* >"$saved/verdicts.jsonl" || true
kill "${servers[@]}"
wait || true

date -u +%Y-%m-%dT%H:%M:%SZ >"$saved/time"
echo "$CARDSEAL_GATEWAY_ANCHOR" >"$saved/gateway-anchor"
cp -r cache/cardseal/trust/* "$saved/device"
# The page is installed anew at each start.
find data/site -mindepth 1 -maxdepth 1 -not -name trust -not -name status -exec rm -r {} +
rm -r data/server.url data/lock data/specimens/trust-cache cards/*.{png,svg,csv}
python3 -c 'import sqlite3; sqlite3.connect("data/records.db").execute("VACUUM").connection.close()'
cp -r data cards OWN.csv "$saved/"
