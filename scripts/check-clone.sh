#!/usr/bin/env bash
# Runs the README's commands from the root of a fresh clone of the last commit, after a production
# install, and checks that they leave a current build alone.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
git clone --quiet "$checkout" "$work/clone"
cd "$work/clone"

NODE_ENV=production npm ci --no-audit --no-fund >/dev/null
npm run --silent setup
build() { find dist -type f -printf '%p %i %T@\n' | sort; }
before=$(build)
npx tsx scripts/run-markdown.ts --here README.md
[ "$before" = "$(build)" ] || { echo 'npx rebuilt dist/.' >&2; exit 1; }
git diff --exit-code README.md
echo "The README's commands work in a clone."
