#!/usr/bin/env bash
# Runs an Open MPI job on hosts that are network namespaces of this machine, joined by links of a
# given speed. It needs root and iproute2, and the network exists only for as long as the job.
# Usage: hosts.sh HOSTS GIGABITS_A_SECOND COMMAND...
set -euo pipefail

case $1 in
  10.77.0.*)
    # mpirun calls this script in place of ssh.
    exec unshare --uts ip netns exec "host${1##*.}" sh -c "hostname host${1##*.}; ${*:2}"
    ;;
  --inside) shift ;;
  *) exec unshare --net --mount "$0" --inside "$@" ;;
esac

hosts=$1 gigabits=$2
shift 2
mkdir -p /run/netns
mount -t tmpfs none /run/netns
ip link set lo up
ip link add switch type bridge
ip address add 10.77.0.254/24 dev switch
ip link set switch up
addresses=()
for host in $(seq "$hosts"); do
  ip netns add "host$host"
  ip link add "port$host" mtu 9000 type veth peer name wire mtu 9000 netns "host$host"
  ip link set "port$host" master switch up
  ip -n "host$host" address add "10.77.0.$host/24" dev wire
  ip -n "host$host" link set wire up
  ip -n "host$host" link set lo up
  tc -n "host$host" qdisc add dev wire root tbf rate "${gigabits}gbit" burst 128kb latency 100ms
  addresses+=("10.77.0.$host")
done
IFS=,
mpirun.openmpi --quiet --allow-run-as-root --bind-to none --host "${addresses[*]}" -n "$hosts" \
  --mca plm_rsh_agent "$(realpath "$0")" --mca plm_rsh_no_tree_spawn 1 --mca pml ob1 --mca btl self,tcp \
  --mca btl_tcp_if_include 10.77.0.0/24 --mca oob_tcp_if_include 10.77.0.0/24 "$@"
