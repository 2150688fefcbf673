#!/usr/bin/env bash
# Finds a Node for gra without changing the job's, and names this build of the action for the cache.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../../.." && pwd)
new_enough='var v = process.versions.node.split("."); process.exit(v[0] * 1000 + +v[1] >= 20019 ? 0 : 1)'

for node in "$(command -v node || true)" "${RUNNER_TOOL_CACHE:-}"/node/*/*/{bin/node,node.exe}; do
  if [ -x "$node" ] && "$node" -e "$new_enough"; then
    echo "node=$node" >> "$GITHUB_OUTPUT"
    exec "$node" "$root/packages/action/bin/describe-build.js" >> "$GITHUB_OUTPUT"
  fi
done

echo "::error::gra needs Node 20.19 or later, and this runner has none. Add actions/setup-node before it."
exit 2
