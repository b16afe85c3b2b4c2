#!/usr/bin/env bash
#SBATCH --job-name=serial-bounds-merge
#SBATCH --output=merge.log
#SBATCH --kill-on-invalid-dep=yes
# Joins the shards. Started by submit.sh with: OUT SHARDS COMMAND...
set -euo pipefail
mapfile -t shards < <(seq "$2")
exec "${@:3}" merge "${shards[@]}" --out "$1"
