#!/bin/bash
# Workers for a Slurm cluster, as docs/cluster.md sets it up:
#
#   sbatch --array=1-20 workers.sbatch
#
#SBATCH --job-name=dsrgd
#SBATCH --array=1-4
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=8
#SBATCH --mem-per-cpu=500M
#SBATCH --time=04:00:00
#SBATCH --signal=B:TERM@30
#SBATCH --output=dsrgd-%A_%a.log
set -euo pipefail

# Others on the node can read a command line, but not the environment.
DSRGD_REDIS_URL=$(cat "$HOME/dsrgd/redis-url")
export DSRGD_REDIS_URL

# With exec the signal reaches dsrgd itself, which hands its tasks back.
exec dsrgd work --workers "$SLURM_CPUS_PER_TASK" --exit-when-idle "${DSRGD_EXIT_WHEN_IDLE:-5m}"
