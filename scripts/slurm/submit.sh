#!/usr/bin/env bash
# Runs a sweep as a Slurm job array, with a merge job that starts when every shard has succeeded.
# Usage: submit.sh EXPERIMENT.yaml OUT SHARDS [sbatch options, such as --time=2:00:00]
# Shards and logs go to OUT-shards. After a failure or a time limit, submit again: work carries on.
set -euo pipefail
if [ $# -lt 3 ] || ! [[ $3 =~ ^[1-9][0-9]*$ ]]; then
  echo 'Usage: submit.sh EXPERIMENT.yaml OUT SHARDS [sbatch options]' >&2
  exit 2
fi
experiment=$(realpath -- "$1") out=$(realpath -m -- "$2") count=$3
shift 3
here=$(dirname "$(realpath "$0")")
command=("$(command -v node)" "$here/../../dist/bin/serial-bounds.js")

# A mistake in the file should show now, not in every job of the array.
"${command[@]}" sweep "$experiment" --dry-run --jobs 1 --shard "1/$count" | tail -n 2 >&2
mkdir -p "$out-shards"
submit() { sbatch --parsable --chdir="$out-shards" "$@" | cut -d ';' -f 1; }
array=$(submit --array="1-$count" "$@" "$here/shard.sbatch" "$experiment" "$count" "${command[@]}")
merge=$(submit --dependency="afterok:$array" "$@" "$here/merge.sbatch" "$out" "$count" "${command[@]}")
echo "Submitted the array $array and the merge job $merge. Results will be in $out."
