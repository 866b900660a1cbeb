#!/usr/bin/env bash
# The OpenAPI document, as the release serves it.
# shellcheck source=infra/snapshot/common.sh
. "$(dirname "$0")/common.sh"

start serve data
curl --silent --show-error --fail --output "$saved/openapi.yaml" "$(<data/server.url)openapi.yaml"
