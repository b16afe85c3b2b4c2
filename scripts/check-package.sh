#!/usr/bin/env bash
# Installs the package in an empty folder, as a user would, and uses its command, code and types.
# Usage: scripts/check-package.sh [tarball|git]    (git installs the last commit)
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

if [ "${1:-tarball}" = git ]; then
  source="git+file://$checkout"
else
  (cd "$checkout" && npm pack --silent --pack-destination "$work" >/dev/null)
  source=$(echo "$work"/*.tgz)
fi
mkdir "$work/mon étude"
cd "$work/mon étude"
echo '{ "private": true, "type": "module" }' >package.json
npm install --no-audit --no-fund "$source"

fingerprint() { find node_modules/serial-bounds -type f -exec cksum {} + | sort; }
before=$(fingerprint)
npx serial-bounds reproduce --out out >/dev/null
[ "$before" = "$(fingerprint)" ] || { echo 'The package wrote inside itself.' >&2; exit 1; }
cmp out/claims.csv "$checkout/results/claims.csv"
cmp out/cost-shapes/instances.csv "$checkout/results/cost-shapes/instances.csv"
for file in report.html figures/failure-map.{svg,png,pdf,vl.json}; do test -s "out/$file"; done

cat >use.ts <<'TS'
import { solve, type System } from 'serial-bounds';

const system: System = { demandRate: 1, leadTimes: [1, 1, 1], holdingCosts: [1, 2, 10], fillRate: 0.9 };
const total: number = solve(system).optimal.totalStock;
if (total !== 7) throw new Error(`The optimum holds ${total} units, not 7.`);
// @ts-expect-error A bound may be null, and the types must say so.
export const bound: number = solve(system).bounds.corrected;
TS
"$checkout/node_modules/.bin/tsc" --strict --module nodenext --target es2022 use.ts
node use.js
echo "The package works when installed from ${1:-tarball}."
