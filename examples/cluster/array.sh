#!/bin/sh
# Submits a job in N parts to Slurm, and a merge that waits for them.
#
#   array.sh JOB.gf FOLDER N [PARTS]
#
# PARTS is a list such as 3,7-9, as merge gives of missing ones; without it all are run.
# The result is FOLDER/result.txt. Every node must see FOLDER, JOB.gf and gfrepl.
# sbatch takes a partition, an account or a time limit from SBATCH_PARTITION and its kin.
set -eu
export JOB="$1" FOLDER="$2" N="$3"
mkdir -p "$FOLDER/logs"

array=$(sbatch --parsable --job-name=gfrepl-part --array="${4:-0-$((N - 1))}" --requeue \
  --cpus-per-task="${CORES:-1}" --output="$FOLDER/logs/%a.txt" <<'END'
#!/bin/sh
export GOMAXPROCS="$SLURM_CPUS_PER_TASK"
exec gfrepl "$JOB" "$FOLDER" "$SLURM_ARRAY_TASK_ID" "$N"
END
)

# It runs even if a task failed, and then names the parts that are missing.
sbatch --job-name=gfrepl-merge --dependency="afterany:${array%%;*}" --output="$FOLDER/result.txt" <<'END'
#!/bin/sh
exec gfrepl "$JOB" "$FOLDER"
END
