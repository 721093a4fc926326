# shellcheck shell=bash disable=SC2154
# Part of the launcher: runs a Java program, alone or on several MPI ranks.

run_job() {
  leave_interactive_step
  local ranks='' started=${OMPI_COMM_WORLD_SIZE:-${PMI_SIZE:-${SLURM_STEP_NUM_TASKS:-1}}}
  case ${1-} in
    --ranks)
      ranks=${2:-none}
      shift $(($# > 1 ? 2 : 1))
      ;;
    --ranks=*)
      ranks=${1#*=}
      shift
      ;;
  esac
  case $ranks in *[!0-9]* | 0*) fail_once "--ranks takes a whole number from 1, not \"$ranks\"." ;; esac
  [ $# -gt 0 ] || fail_once "name a program, as in: environment/dyngal run --ranks 4 Job.java"
  [ -f "$1" ] || fail_once "there is no file \"$1\"."
  find_java
  if [ "$started" -gt 1 ]; then
    [ "${ranks:-$started}" = "$started" ] ||
      fail_once "$started ranks were started, but --ranks asks for $ranks. Leave --ranks out under mpirun or srun."
    # The ranks would all build into one folder.
    if [ ! -f "$project/target/dyngal-all.jar" ] || ! is_fresh jar src/main; then
      fail_once "the jars are not built. Run environment/dyngal build before mpirun or srun."
    fi
    start_java "$(heap_share)" "-XX:ActiveProcessorCount=$(core_share)" "$@"
  elif [ "${ranks:-1}" -gt 1 ]; then
    start_ranks "$ranks" "$@"
  else
    build
    start_java ${SLURM_CPUS_ON_NODE:+"-XX:ActiveProcessorCount=$(core_share)"} "$@"
  fi
}

# What is typed into the shell of `srun --pty`, or submitted from it, has that step's variables but is
# none of its ranks. The tasks of an srun typed there are ranks again, and have no terminal.
leave_interactive_step() {
  local task=${SLURM_TASK_PID-} parent terminal
  [ -n "${SLURM_PTY_PORT-}" ] && [ -z "${OMPI_COMM_WORLD_SIZE-}${MPI_LOCALNRANKS-}" ] || return 0
  read -r parent terminal < <(ps -o ppid= -o tty= -p "$task" 2>/dev/null) || true
  if [ "$task" = $$ ] || [ "$terminal" = '?' ]; then
    case $(ps -o args= -p "$parent") in *.batch*) ;; *) return 0 ;; esac
  fi
  unset SLURM_STEP_NUM_TASKS SLURM_STEP_TASKS_PER_NODE "${!PMI_@}" "${!PMIX_@}"
}

# One rank a host explains. The launcher may kill rank 0 when another exits, so they wait for it.
fail_once() {
  [ "${OMPI_COMM_WORLD_RANK:-${PMI_RANK:-${SLURM_PROCID:-0}}}" = 0 ] || sleep 3
  [ "${OMPI_COMM_WORLD_LOCAL_RANK:-${MPI_LOCALRANKID:-${SLURM_LOCALID:-0}}}" = 0 ] || exit 1
  fail "$@"
}

start_java() {
  local jar=$project/target/dyngal-all.jar memory
  memory=$(granted_megabytes)
  exec "$java" "@$project/environment/jvm.options" --enable-native-access=ALL-UNNAMED ${memory:+"-XX:MaxRAM=${memory}m"} \
    "-javaagent:$jar" -cp "$jar${CLASSPATH:+:$CLASSPATH}" "$@"
}

ranks_on_this_host() {
  echo "${OMPI_COMM_WORLD_LOCAL_SIZE:-${MPI_LOCALNRANKS:-$(tasks_on_this_node)}}"
}

# Slurm lists the nodes in order: 2(x3),1 is three with two tasks each, then one with one.
tasks_on_this_node() {
  local IFS=, entry nodes node=${SLURM_NODEID:-0}
  for entry in ${SLURM_STEP_TASKS_PER_NODE-}; do
    case $entry in *x*) nodes=${entry#*x} ;; *) nodes=1 ;; esac
    nodes=${nodes%%[!0-9]*}
    node=$((node - nodes))
    if [ "$node" -lt 0 ]; then
      echo "${entry%%[!0-9]*}"
      return
    fi
  done
  echo 1
}

# The memory that Slurm grants on this host, if that is not all of it. The JVM sees it by itself only
# through a cgroup. srun's own --mem sets no variable, but it does set the limit of `ulimit -m`.
granted_megabytes() {
  local limit granted='' least
  least=$(($(getconf _PHYS_PAGES 2>/dev/null || echo 0) * $(getconf PAGE_SIZE) / 1048576))
  local limits=("${SLURM_MEM_PER_NODE:-0}" $((${SLURM_MEM_PER_CPU:-0} * ${SLURM_CPUS_ON_NODE:-0})))
  [ -z "${SLURM_JOB_ID-}" ] || [ "$(ulimit -m)" = unlimited ] || limits+=($(($(ulimit -m) / 1024)))
  for limit in "${limits[@]}"; do
    if [ "$limit" -gt 0 ] && [ "$limit" -lt "$least" ]; then least=$limit granted=$limit; fi
  done
  echo "$granted"
}

# A fifth of the memory stays outside the heaps, for the JVMs themselves and for MPI.
heap_share() {
  local hundredths=$((8000 / $(ranks_on_this_host)))
  printf -- '-XX:MaxRAMPercentage=%d.%02d\n' $((hundredths / 100)) $((hundredths % 100))
}

# nproc would obey OpenMP's variables, which job scripts often set to 1.
allowed_cores() {
  env -u OMP_NUM_THREADS -u OMP_THREAD_LIMIT nproc 2>/dev/null || getconf _NPROCESSORS_ONLN
}

# An equal share of the host's cores, or those that the rank is bound to if they are fewer.
core_share() {
  local share=$((${DYNGAL_HOST_CORES:-${SLURM_CPUS_ON_NODE:-$(getconf _NPROCESSORS_ONLN)}} / $(ranks_on_this_host)))
  share=$((share < $(allowed_cores) ? share : $(allowed_cores)))
  echo $((share > 0 ? share : 1))
}

# Starts the ranks on this machine, over shared memory. Each calls this launcher again.
start_ranks() {
  local ranks=$1 mpirun=${DYNGAL_MPIRUN:-mpirun} options loopback=lo start=(env)
  shift
  command -v "$mpirun" >/dev/null ||
    fail "found no $mpirun: install Open MPI or MPICH (Debian, Ubuntu: apt install openmpi-bin), or load your MPI module."
  [ "$(uname)" != Darwin ] || loopback=lo0
  case $("$mpirun" --version 2>&1) in
    *"Open MPI"* | *OpenRTE*)
      options=(--quiet --host "localhost:$ranks" --oversubscribe --bind-to none
        --mca pml ob1 --mca btl "self,vader" --mca oob_tcp_if_include "$loopback")
      [ "$(id -u)" != 0 ] || options+=(--allow-run-as-root)
      ;;
    *HYDRA* | *Intel*)
      options=(-launcher fork -hosts 127.0.0.1 -iface "$loopback" -genv UCX_TLS "self,sm")
      ;;
    *) fail "$mpirun is neither Open MPI's nor MPICH's. Set DYNGAL_MPIRUN to one that is." ;;
  esac
  # At a time limit Slurm sends TERM to every process, and mpirun would then kill the ranks.
  if [ -n "${SLURM_JOB_ID-}" ] && env --block-signal=TERM true 2>/dev/null; then
    start+=(--block-signal=TERM)
  fi
  build
  DYNGAL_HOST_CORES=$(core_share) "${start[@]}" "$mpirun" "${options[@]}" -n "$ranks" "$project/environment/dyngal" run "$@" </dev/null &
  await_ranks $!
}

# After TERM, Open MPI would leave its ranks one second. USR1 lets them finish a checkpoint.
await_ranks() {
  local job=$1 status=0
  trap 'kill -USR1 "$job" 2>/dev/null || true' TERM INT USR1
  # A signal cuts the wait short.
  until wait "$job"; do
    status=$?
    kill -0 "$job" 2>/dev/null || break
  done
  case $status in 9 | 137) say "dyngal: a rank was killed, perhaps for lack of memory." ;; esac
  exit "$status"
}
