#!/usr/bin/env bash
# Installs and builds the action in its own folder, unless the cache or an earlier step did.
set -euo pipefail

cd "$(dirname "${BASH_SOURCE[0]}")/../../.."
if [ -d node_modules ] && [ "$(cat dist/build-key 2> /dev/null)" = "$GRA_KEY" ]; then exit 0; fi

# npm runs on the first Node of the path. The change ends with this script.
PATH="$(cd "$(dirname "$GRA_NODE")" && pwd):$PATH"
npm ci --omit=dev --ignore-scripts --no-audit --no-fund
node scripts/build.mjs
echo "$GRA_KEY" > dist/build-key
echo "built=true" >> "$GITHUB_OUTPUT"
