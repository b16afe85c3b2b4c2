#!/usr/bin/env bash
# Runs a sweep as a Slurm job array, with a merge job that starts when every shard has succeeded.
# Shards and logs go to OUT-shards. After a failure or a time limit, submit again: work carries on.
set -euo pipefail
refuse() { echo "submit.sh: $1" >&2; exit 2; }
if [ $# -lt 3 ] || ! [[ $3 =~ ^[1-9][0-9]*$ ]]; then
  refuse 'give FILE OUT SHARDS [sbatch options, such as --time=2:00:00] [-- sweep flags, such as --methods mine.js]'
fi
file=$(realpath -- "$1") out=$(realpath -m -- "$2") count=$3
shift 3
here=$(dirname "$(realpath "$0")")
command=("$(command -v node)" "$here/../../dist/bin/serial-bounds.js")

# The merge job is one small job that must wait for the array, so it gets only some of the options.
range=1-$count for_shards=() for_merge=() for_sweep=()
while [ $# -gt 0 ]; do
  option=$1
  shift
  case $option in
    --) for_sweep+=("$@"); break ;;
    --*=*) name=${option%%=*} value=${option#*=} words=("$option") ;;
    -[!-]?*) name=${option:0:2} value=${option:2} words=("$option") ;;
    -*) name=$option value='' words=("$option")
      if [ $# -gt 0 ] && [[ $1 != -* ]]; then value=$1; words+=("$1"); shift; fi ;;
    *) refuse "$option is no option of sbatch: put flags for sweep after --." ;;
  esac
  case $name in
    --methods | --method-timeout | --timing | --figures | --group-by | --reuse | --style | --seed | --instances | --budget | --heuristics | --customer-first) for_sweep+=("${words[@]}") ;;
    -a | --array) range=$value ;;
    -D | --chdir | --wrap) refuse "$name is set by this script: leave it out." ;;
    -A | --account | -p | --partition | -q | --qos | -t | --time | -M | --clusters | -C | --constraint | --mem | --mem-per-cpu | --reservation | --export | --mail-type | --mail-user | --wckey)
      for_shards+=("${words[@]}") for_merge+=("${words[@]}") ;;
    *) for_shards+=("${words[@]}") ;;
  esac
done

most=$(scontrol show config 2>/dev/null | awk '$1 == "MaxArraySize" { print $3 }' || true)
most=$((${most:-1001} - 1))
[ "$count" -le "$most" ] || refuse "$count shards are more than Slurm's MaxArraySize allows: give at most $most."

# A mistake in the file or the flags should show now, not in every job of the array.
"${command[@]}" sweep "$file" ${for_sweep[@]+"${for_sweep[@]}"} --dry-run --jobs 1 --shard "1/$count" | tail -n 2 >&2
mkdir -p "$out-shards"
submit() { sbatch --parsable --chdir="$out-shards" "$@" | cut -d ';' -f 1; }
array=$(submit --array="$range" ${for_shards[@]+"${for_shards[@]}"} "$here/shard.sbatch" "$PWD" "$count" "${command[@]}" sweep "$file" ${for_sweep[@]+"${for_sweep[@]}"})
merge=$(submit --dependency="afterok:$array" ${for_merge[@]+"${for_merge[@]}"} "$here/merge.sbatch" "$out" "$count" "${command[@]}")
echo "Submitted the array $array and the merge job $merge. Results will be in $out."
