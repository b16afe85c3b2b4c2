#!/usr/bin/env bash
# Draws awkward studies and systems in every style, and checks their figures in Chromium. Then it
# typesets their tables and the shipped ones, allowing no overfull box.
# Usage: scripts/check-paper.sh [FOLDER]    (a folder keeps the output, to look at)
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
work=${1:-$(mktemp -d)}
[ $# -gt 0 ] || trap 'rm -rf "$work"' EXIT
mkdir -p "$work"
cd "$work"
studies=$checkout/src/testing/cases/studies
run() { node "$checkout/dist/bin/serial-bounds.js" "$@"; }

cat >names.csv <<CSV
name,family,demand_rate,lead_times,holding_costs,fill_rate,order_sizes,batch_sizes,my_long_guess_bound
"50% & \$5 #1_{a}~^\\x",α ≥ 0.5,1,1,1 2 10,0.9,,,6
Żółć 日本 😀,α ≥ 0.5,2,0.123456789,$(seq -s ' ' 64),0.99,,,
$(printf 'unbroken%.0s' {1..20}),a family with a very long name that goes on and on,3,1 2,1 1e9,0.999999,0.5 0.3 0.2,12 4,inf
[3] *,,4,1,1,0.5,,,1
CSV
counterexample=(--demand-rate 1 --lead-times 1 --holding-costs 1,2,10 --fill-rate 0.9)
long_chain=(--demand-rate 16 --lead-times 0.02 --holding-costs "$(seq -s , 63),400" --fill-rate 0.95)

draw() {
  local style=$1
  for study in factorial listed wide-table; do run sweep "$studies/$study.yaml" --out "$style-$study" --style $style; done
  run sweep "$studies/readme.yaml" --out "$style-readme" --style $style
  run sweep names.csv --out "$style-names" --group-by family --style $style
  run solve "${long_chain[@]}" --out "$style-long" --style $style
  run solve --demand-rate 3 --lead-times 1 --holding-costs 1 --fill-rate 0.999 --out "$style-short" --style $style
  if [ $style = default ]; then
    for study in uneven-rates uneven-targets heuristic-bed one-lead-time; do run sweep "$studies/$study.yaml" --out "$style-$study"; done
    run sweep "$studies/../files/awkward-groups.csv" --out "$style-groups" --group-by family
    run solve "${counterexample[@]}" --methods "$studies/own-methods.js" --out "$style-own"
  else
    cp -r "$checkout/results" "$style-results"
    run plot "$style-results" --style $style
  fi
  cd "$checkout"
  find "$work/$style"-* -name report.html -exec npx tsx scripts/check-report.ts {} +
}
pids=()
for style in default journal slides; do
  draw $style >/dev/null 2>"$style.log" &
  pids+=($!)
done
status=0
for pid in "${pids[@]}"; do wait "$pid" || status=1; done
[ $status = 0 ] || { cat ./*.log >&2; exit 1; }

run solve names.csv --format latex >solved.tex 2>/dev/null
run frontier "${long_chain[@]:0:6}" --from 0.94 --to 0.96 --format latex >frontier.tex
mkdir -p tables
count=0
for table in solved.tex frontier.tex default-*/*.tex "$checkout"/results/*/*.tex; do cp "$table" "tables/$((++count)).tex"; done
for paper in a4paper letterpaper; do
  {
    echo "\\documentclass[$paper]{article}\\usepackage[margin=1in]{geometry}\\usepackage{booktabs,longtable}\\begin{document}"
    for table in $(seq $count); do echo "\\input{tables/$table}\\clearpage"; done
    echo '\end{document}'
  } >"$paper.tex"
  # longtable settles its widths in the second run.
  for _ in 1 2; do pdflatex -interaction=nonstopmode -halt-on-error "$paper.tex" >/dev/null || { tail -n 30 "$paper.log" >&2; exit 1; }; done
  if grep -E 'Overfull|Float too large|Missing character' "$paper.log" >&2; then exit 1; fi
done
echo "$count tables typeset without an overfull box."
