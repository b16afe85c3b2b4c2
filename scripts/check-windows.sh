#!/usr/bin/env bash
# Tries Node and Python for Windows under Wine: the README's commands with its Python method, a
# paper that is shared with Linux, and the quick tests. Wine is not Windows, and has no PowerShell.
# It needs Debian's wine and wine64, binutils and micromamba, and keeps its tools in TOOLS.
# Usage: scripts/check-windows.sh [TOOLS]
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
tools=${1:-${TMPDIR:-/tmp}/serial-bounds-windows}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export WINEPREFIX=$tools/wine WINEPATH="Z:$tools/node;Z:$tools/python" WINEDEBUG=-all LANG=C.UTF-8

if [ ! -e "$tools/ready" ]; then
  micromamba create -y -q -p "$tools/node" --platform win-64 -c conda-forge nodejs=22
  micromamba create -y -q -p "$tools/python" --platform win-64 -c conda-forge python=3.12
  WINEDLLOVERRIDES='mscoree,mshtml=' wine wineboot -i
  wine winecfg -v win10
  # esbuild needs one function of a library that Wine 8 lacks.
  cd "$work"
  printf 'LIBRARY bcryptprimitives.dll\nEXPORTS\nProcessPrng=advapi32.SystemFunction036\n' >forward.def
  echo | as -o empty.o
  objcopy -O pe-x86-64 empty.o empty.obj
  ld -m i386pep --shared -e 0 -o "$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll" empty.obj forward.def
  touch "$tools/ready"
fi

# Wine cannot use a Unix pipe as a standard stream, so cmd opens files.
cat >"$work/node" <<'SH'
#!/usr/bin/env bash
logs=$(mktemp -d)
wine cmd /c node "$@" '<nul' ">Z:${logs//\//\\}\\out" "2>Z:${logs//\//\\}\\err" </dev/null >/dev/null 2>&1
status=$?
cat "$logs/out"
cat "$logs/err" >&2
rm -r "$logs"
exit $status
SH
chmod +x "$work/node"

git clone --quiet "$checkout" "$work/clone"
(cd "$checkout" && npm run --silent setup)
cp -r "$checkout/dist" "$work/clone"
(cd "$work/clone" && npm ci --os=win32 --cpu=x64 --ignore-scripts --no-audit --no-fund >/dev/null)
windows=("$work/node" "Z:$work/clone/dist/bin/serial-bounds.js")
linux=(node "$checkout/dist/bin/serial-bounds.js")

run_readme() {
  for name in study.yaml mine.py; do
    sed -n "/^\`\`\`[a-z]* $name\$/,/^\`\`\`\$/{/^\`\`\`/!p}" "$checkout/README.md" >"$name"
  done
  sed -n 's/ *#.*//; s/^npx serial-bounds //p' "$checkout/README.md" | while read -ra words; do
    "$@" "${words[@]}" </dev/null | tr '\\' / >>printed.txt
  done
}
mkdir "$work/mon étude" "$work/linux"
(cd "$work/mon étude" && run_readme "${windows[@]}")
(cd "$work/linux" && run_readme "${linux[@]}")
# A manifest names the version of Python.
diff -r --exclude manifest.json "$work/mon étude" "$work/linux"
echo "The README's commands write the same files as on Linux."

"$checkout/scripts/check-coauthor.sh" "${windows[@]}"
cd "$work/clone"
NO_COLOR=1 "$work/node" node_modules/vitest/vitest.mjs run --mode quick
