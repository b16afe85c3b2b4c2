#!/usr/bin/env bash
# Two authors build and check one paper in turn, through git, and no output may change. The first
# has the Node and the Python on the PATH. The second has Windows line ends.
# Usage: scripts/check-coauthor.sh COMMAND...    (runs serial-bounds with another Node and Python)
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
other=("$@")
first() { node "$checkout/dist/bin/serial-bounds.js" "$@"; }
second() { "${other[@]}" "$@"; }
commit() { git add --all && git -c user.name=author -c user.email=author@example.org commit --quiet -m build; }
fail() { echo "$1" >&2; exit 1; }

mkdir "$work/first"
cd "$work/first"
cat >study.yaml <<'YAML'
instances: 4
stages: [2, 3]
demandRate: { logUniform: [2, 8] }
fillRate: 0.9
leadTimes: { shape: random }
holdingCosts: { shape: late }
YAML
cat >mine.py <<'PYTHON'
import serial_bounds as sb

print("λ")
bounds = {"padded": lambda system: sb.original_bound(system) + 1}
PYTHON
cat >paper.yaml <<'YAML'
style: journal
studies:
  main: { experiment: study.yaml, methods: mine.py }
  timed: { experiment: study.yaml, methods: mine.py, timing: true, heuristics: [greedy] }
labels: { stages: $J$ }
figures:
  slack: { from: main, kind: box, y: padded_slack, x: stages }
tables:
  times: { from: timed, y: padded_bound_seconds, by: stages }
numbers:
  meanCost: { from: main, y: optimal_cost }
YAML
git init --quiet --initial-branch main
first paper paper.yaml --out built >/dev/null 2>&1
commit
git clone --quiet --config core.autocrlf=true --config core.safecrlf=false . "$work/second"

take_turn() {
  local author=$1 log=$work/log
  "$author" paper paper.yaml --out built --check >"$log" 2>&1 || fail "$(cat "$log")"
  grep -Eq 'python [0-9.]+ \(here [0-9.]+\).*replicate --methods' "$log" || fail 'The check names no versions.'
  "$author" replicate built --methods >"$log" 2>&1 || fail "$(cat "$log")"
  "$author" paper paper.yaml --out built >"$log" 2>&1 || fail "$(cat "$log")"
  grep -q 'Study main' "$log" || fail 'The build did not run the methods again.'
  # Drawn afresh, a figure has the same bytes.
  rm built/figures/*
  "$author" paper paper.yaml --out built >"$log" 2>&1 || fail "$(cat "$log")"
  git add --all
  git diff --cached --exit-code --stat -- . ':!built/studies/*/manifest.json' || fail "The $author author changed those files."
  commit
}

cd "$work/second"
take_turn second
cd "$work/first"
git pull --quiet --ff-only "$work/second" main
take_turn first
echo 'Two authors can build and check in turn.'
