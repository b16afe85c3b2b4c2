#!/usr/bin/env bash
# Builds the note in experiments/paper as a user would, from a copy, and allows no fault in LaTeX's log.
# Usage: scripts/check-note.sh [FOLDER]    (a folder keeps the output, to look at)
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
work=${1:-$(mktemp -d)}
[ $# -gt 0 ] || trap 'rm -rf "$work"' EXIT
mkdir -p "$work"
cp "$checkout"/experiments/paper/*.{yaml,tex} "$work"
cd "$work"

node "$checkout/dist/bin/serial-bounds.js" paper paper.yaml --out built
node "$checkout/dist/bin/serial-bounds.js" paper paper.yaml --out built --check
for _ in 1 2; do pdflatex -interaction=nonstopmode -halt-on-error note.tex >/dev/null || { tail -n 30 note.log >&2; exit 1; }; done
if grep -E 'Overfull|Float too large|Missing character|undefined' note.log >&2; then exit 1; fi
grep 'Output written' note.log
cd "$checkout"
npx tsx scripts/check-report.ts --paper "$work/paper.yaml" "$work/built/report.html"
