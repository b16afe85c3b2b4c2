#!/usr/bin/env bash
# Starts a one-node Slurm on loopback, runs a job array through submit.sh, compares the bytes with
# a local run, and stops what it started. Needs root, a build, and Debian's slurmctld, slurmd,
# slurm-client and munge. It shares no file or port with a Slurm that may already be installed.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
daemons=()
stop() {
  local status=$?
  [ $status -eq 0 ] || tail -n 15 "$work"/*.log "$work"/*-shards/*.log >&2 || true
  if [ ${#daemons[@]} -gt 0 ]; then
    timeout 10 scancel --me 2>/dev/null || true
    kill "${daemons[@]}" 2>/dev/null || true
    wait
  fi
  rm -rf "$work"
}
trap stop EXIT
await() { for _ in $(seq "$1"); do if "${@:2}"; then return; fi; sleep 1; done; echo "Timed out: ${*:2}" >&2; return 1; }

chmod 755 "$work"
mkdir "$work/state" "$work/spool"
port=$((20000 + RANDOM % 10000))
export SLURM_CONF=$work/slurm.conf
cat >"$SLURM_CONF" <<CONF
ClusterName=check
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket=$work/munge.socket
SlurmUser=root
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
NodeName=node NodeHostname=$(hostname -s) NodeAddr=127.0.0.1 CPUs=2
PartitionName=main Nodes=node Default=YES State=UP
CONF

(umask 077 && head -c 1024 /dev/urandom >"$work/munge.key")
munged --foreground --force --socket="$work/munge.socket" --key-file="$work/munge.key" \
  --pid-file="$work/munge.pid" --seed-file="$work/munge.seed" >"$work/munge.log" 2>&1 &
daemons+=($!)
await 10 test -S "$work/munge.socket"
slurmctld -D >"$work/slurmctld.log" 2>&1 &
daemons+=($!)
slurmd -D -N node >"$work/slurmd.log" 2>&1 &
daemons+=($!)
is_idle() { [ "$(sinfo --noheader --format=%t 2>/dev/null)" = idle ]; }
await 60 is_idle

experiment=$checkout/src/testing/cases/sweep.yaml
cd "$checkout/src/testing/cases/studies"
"$checkout/scripts/slurm/submit.sh" "$experiment" "$work/on the cluster" 5 \
  --array=1-5%2 --exclusive -- --methods own-methods.js
is_done() { [ -z "$(squeue --noheader)" ]; }
await 300 is_done
node "$checkout/dist/bin/serial-bounds.js" sweep "$experiment" --out "$work/local" \
  --methods own-methods.js >/dev/null
diff -r "$work/local" "$work/on the cluster"
echo 'Five Slurm shards, merged, have the same bytes as a local run.'
