#!/usr/bin/env bash
#SBATCH --job-name=serial-bounds
#SBATCH --output=shard-%a.log
#SBATCH --open-mode=append
# One shard. Started by submit.sh with: FOLDER SHARDS COMMAND...
set -euo pipefail
out=$PWD/$SLURM_ARRAY_TASK_ID
# Paths among the flags are the user's, from where the job was submitted.
cd "$1"
# Under --exclusive, only the first of these counts the node's cores.
exec "${@:3}" --shard "$SLURM_ARRAY_TASK_ID/$2" --out "$out" \
  --jobs "${SLURM_CPUS_ON_NODE:-${SLURM_CPUS_PER_TASK:-1}}"
