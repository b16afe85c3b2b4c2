#!/usr/bin/env bash
#SBATCH --job-name=serial-bounds
#SBATCH --output=shard-%a.log
#SBATCH --open-mode=append
# One shard. Started by submit.sh with: EXPERIMENT SHARDS COMMAND...
set -euo pipefail
exec "${@:3}" sweep "$1" --shard "$SLURM_ARRAY_TASK_ID/$2" --out "$SLURM_ARRAY_TASK_ID" \
  --jobs "${SLURM_CPUS_PER_TASK:-1}"
