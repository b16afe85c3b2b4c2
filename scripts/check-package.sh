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
for file in report.html explorer.html figures/failure-map.{svg,png,pdf,vl.json}; do test -s "out/$file"; done

cp "$checkout"/src/testing/cases/studies/own-{methods.js,systems.csv} .
npx serial-bounds sweep own-systems.csv --out mine --methods own-methods.js >/dev/null
grep -q plus_one_fails mine/instances.csv
npx serial-bounds explore --out page.html >/dev/null
cmp page.html out/explorer.html
cp -r "$checkout"/src/testing/{folder,shards,unfinished}-v1 .
npx serial-bounds plot folder-v1 >/dev/null
npx serial-bounds merge shards-v1/[12] --out merged >/dev/null
npx serial-bounds sweep unfinished-v1/experiment.yaml --out unfinished-v1 >/dev/null

cat >use.ts <<'TS'
import { type BoundFunction, solve, type System } from 'serial-bounds';
import { readResults, sweep } from 'serial-bounds/study';

const system: System = { demandRate: 1, leadTimes: [1, 1, 1], holdingCosts: [1, 2, 10], fillRate: 0.9 };
const total: number = solve(system).optimal.totalStock;
if (total !== 7) throw new Error(`The optimum holds ${total} units, not 7.`);
// @ts-expect-error A bound may be null, and the types must say so.
export const bound: number = solve(system).bounds.corrected;
export const mine: BoundFunction = ({ leadTimes }) => leadTimes.length;

const { folder } = await sweep([system], { out: 'scripted', methods: 'own-methods.js' });
if ((await readResults(folder)).instances[0].plus_one_bound !== 7) throw new Error('The sweep went wrong.');
TS
"$checkout/node_modules/.bin/tsc" --strict --module nodenext --target es2022 use.ts
node use.js
echo "The package works when installed from ${1:-tarball}."
