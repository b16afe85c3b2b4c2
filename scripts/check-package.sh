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

for page in node_modules/serial-bounds/{README,CHANGELOG,docs/*,notebooks-md/*}.md; do
  for link in $(grep -oP '\]\(\K(?!https?:)[^)#]+' "$page"); do
    test -e "$(dirname "$page")/$link" || { echo "$page links to $link, which is not installed." >&2; exit 1; }
  done
done

fingerprint() { find node_modules/serial-bounds -type f -exec cksum {} + | sort; }
before=$(fingerprint)
npx serial-bounds reproduce --out out >/dev/null
[ "$before" = "$(fingerprint)" ] || { echo 'The package wrote inside itself.' >&2; exit 1; }
cmp out/claims.csv "$checkout/results/claims.csv"
cmp out/cost-shapes/instances.csv "$checkout/results/cost-shapes/instances.csv"
for file in report.html explorer.html figures/failure-map.{svg,png,pdf,vl.json}; do test -s "out/$file"; done

for bundle in bin explorer fonts; do test -s "node_modules/serial-bounds/dist/$bundle/NOTICES.txt"; done
npx serial-bounds explore --out page.html >/dev/null
cmp page.html out/explorer.html

npx serial-bounds certify --demand-rate 1 --lead-times 1,1,1 --holding-costs 1,2,10 --fill-rate 0.9 >proof.txt
grep -q '(1, 3, 3)' proof.txt
npx serial-bounds table out/cost-shapes --y mixed_saving --by stages --stat mean,max --format csv >table.csv
grep -q '^stages,systems,mean_mixed_saving,max_mixed_saving' table.csv
npx serial-bounds replicate out/cost-shapes --sample 50 >/dev/null

cp "$checkout"/src/testing/cases/studies/own-{methods.js,systems.csv} .
npx serial-bounds sweep own-systems.csv --out mine --methods own-methods.js >/dev/null
grep -q plus_one_fails mine/instances.csv
npx serial-bounds replicate mine --methods >/dev/null
cp "$checkout"/src/testing/cases/own-code/* .
npx serial-bounds sweep robustness.yaml --out robust --methods robustness.ts --figures none >/dev/null
npx serial-bounds replicate robust --methods >/dev/null
npx serial-bounds sweep own-systems.csv --out python --methods newsvendor.py --figures none >/dev/null
npx serial-bounds replicate python --methods >/dev/null
PYTHONPATH=node_modules/serial-bounds/dist/python python3 -B -c 'import serial_bounds as sb; assert sb.fit_demand(2, 1)["demandRate"] == 2'

# The template, copied from where it was installed.
cp -r node_modules/serial-bounds/experiments/paper note
npx serial-bounds paper note/paper.yaml --out note/built >/dev/null
npx serial-bounds paper note/paper.yaml --out note/built --check >/dev/null
grep -q 'exampleExtra}{12.2' note/built/numbers.tex

# What earlier releases wrote.
cp -r "$checkout"/src/testing/releases/* .
for folder in 1.*/{folder,listed,methods,system,ties,paired,thirds} 1.4.0/names/{generated,listed}; do
  npx serial-bounds plot $folder >/dev/null
done
for folder in 1.*/{folder,paired}; do npx serial-bounds replicate $folder >/dev/null; done
for release in 1.*; do
  npx serial-bounds merge $release/shards/[12] --out $release/merged >/dev/null
  module=$(find $release/unfinished -maxdepth 1 -name own-methods.mjs)
  npx serial-bounds sweep $release/unfinished/experiment.yaml --out $release/unfinished ${module:+--methods $module} >/dev/null
done
for folder in 1.*/{folder,merged,unfinished,listed,methods,ties,paired,thirds}; do
  test -s $folder/report.html
  npx serial-bounds table $folder --y optimal_cost --format csv >table.csv
  grep -q mean_optimal_cost table.csv
done
for paper in 1.*/paper; do
  npx serial-bounds paper $paper/paper.yaml --out $paper/built >/dev/null
  npx serial-bounds replicate $paper/built/studies/main >/dev/null
done

cat >use.ts <<'TS'
import { type BoundFunction, solve, type System } from 'serial-bounds';
import { paper, readResults, sweep } from 'serial-bounds/study';

const system: System = { demandRate: 1, leadTimes: [1, 1, 1], holdingCosts: [1, 2, 10], fillRate: 0.9 };
const total: number = solve(system).optimal.totalStock;
if (total !== 7) throw new Error(`The optimum holds ${total} units, not 7.`);
// @ts-expect-error A bound may be null, and the types must say so.
export const bound: number = solve(system).bounds.corrected;
export const mine: BoundFunction = ({ leadTimes }) => leadTimes.length;
mine(system);
export const tuned: BoundFunction<{ k: number }> = (_, { k }) => k;

const { folder } = await sweep([system], { out: 'scripted', methods: 'own-methods.js' });
if ((await readResults(folder)).instances[0].plus_one_bound !== 7) throw new Error('The sweep went wrong.');
const { stale, numbers } = await paper('note/paper.yaml', { out: 'note/built', check: true });
if (stale.length > 0 || numbers.exampleTotal !== 7) throw new Error('The paper went wrong.');
TS
"$checkout/node_modules/.bin/tsc" --strict --module nodenext --target es2022 use.ts
node use.js
echo "The package works when installed from ${1:-tarball}."
