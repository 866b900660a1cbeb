#!/usr/bin/env bash
# The classes that the release's docs/library.md names as its API, with those nested in them.
# shellcheck source=infra/snapshot/common.sh
. "$(dirname "$0")/common.sh"

jar xf "$release/cli/target/cardseal.jar" org/cardseal
shopt -s nullglob
classes=()
# shellcheck disable=SC2016
while read -r package names; do
  for name in $names; do
    class=org/cardseal/$package/${name%%.*}
    classes+=("$class.class" "$class"\$*.class)
  done
done < <(sed -n '/^## The API/,/^## /p' "$release/docs/library.md" | grep '^| `' |
  sed -E 's/, to .*//; s/[^`]*`([^`]*)`[^`]*/\1 /g')
jar --create --no-manifest --file "$saved/api.jar" "${classes[@]}"
