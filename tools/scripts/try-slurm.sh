#!/bin/sh
# Grades the demo class with dessin-slurm on a one-node Slurm bound to loopback, and compares the
# result with that of the single run.
set -eu
PATH=$PATH:/usr/sbin
work=$(mktemp -d)
daemons=
# shellcheck disable=SC2064 # $work is meant to be expanded now.
trap "kill \$daemons; wait; rm -rf '$work'" EXIT
chmod 755 "$work"
mkdir "$work/state" "$work/spool"
node=$(hostname -s)

export SLURM_CONF="$work/slurm.conf"
cat >"$SLURM_CONF" <<CONF
ClusterName=trial
SlurmctldHost=$node(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SchedulerParameters=batch_sched_delay=0
SlurmdParameters=config_overrides
NodeName=$node NodeAddr=127.0.0.1 CPUs=$(nproc)
PartitionName=all Nodes=$node Default=YES State=UP
CONF

wait_for() {
    for _ in $(seq 120); do
        if eval "$1"; then return; fi
        sleep 0.5
    done
    tail "$work"/*.log >&2
    exit 1
}

mungekey --create --keyfile="$work/munge.key"
munged --foreground --force --socket="$work/munge.socket" --key-file="$work/munge.key" \
    --pid-file="$work/munged.pid" --seed-file="$work/munge.seed" 2>"$work/munged.log" &
daemons=$!
wait_for "[ -S '$work/munge.socket' ]"
slurmctld -D >"$work/slurmctld.log" 2>&1 &
daemons="$daemons $!"
slurmd -D >"$work/slurmd.log" 2>&1 &
daemons="$daemons $!"
wait_for 'sinfo -h -o %t 2>/dev/null | grep -qx idle'

mkdir "$work/marks"
cp build/demo/marks/decisions.csv "$work/marks"
DESSIN_GRADER=$PWD/build/dessin-grader tools/packaging/dessin-slurm 3 "$work/marks" build/demo/download.tar.gz \
    --worksheet build/demo/worksheet.csv --deadline "2026-03-01 18:00 UTC+1" --late-penalty 1
wait_for "! squeue -h | grep -q ."
cat "$work/marks.shards/merge.log"
# Only the class's place, in the record of the run, and the times in its history may differ.
diff -r -I '^ *"folder_from_here": ' -I '^{"time":' build/demo/marks "$work/marks"
echo "Three shards on Slurm gave the same files as one run."
