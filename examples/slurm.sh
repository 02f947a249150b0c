#!/bin/sh
# Works on a saved run as a Slurm job array, with one task for each part:
#
#   boucle hard.csv --time-limit 60 --save run --parts 64
#   sbatch --wait --array=1-$(ls run/part-???? | wc -l) examples/slurm.sh run
#   boucle merge run -o route.csv
#
# A part that runs out of time keeps its progress. Submit the array again until `merge` succeeds.
# The folder must lie on a file system that all nodes share.
#
#SBATCH --job-name=boucle
#SBATCH --time=1:00:00
#SBATCH --signal=B:TERM@120
#SBATCH --output=boucle-%A-%a.log

part=$(printf '%s/part-%04d' "${1:?name the folder of a saved run}" "$SLURM_ARRAY_TASK_ID")
shift
exec boucle work --threads "${SLURM_CPUS_PER_TASK:-1}" "$@" "$part"
