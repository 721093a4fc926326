# shellcheck shell=bash disable=SC2154
# Part of the launcher: finds or installs Jupyter.

venv=$project/environment/venv

# has_modules PYTHON MODULE...: a module written a|b may be either.
has_modules() {
  "$1" -c 'import sys; from importlib.util import find_spec
sys.exit(not all(any(map(find_spec, m.split("|"))) for m in sys.argv[1:]))' "${@:2}" 2>/dev/null
}

# The Python that runs the jupyter command, which pipx and Homebrew keep off the PATH.
python_of_jupyter() {
  local jupyter
  jupyter=$(command -v jupyter) && sed -n '1s/^#! *\(\/[^ ]*python[0-9.]*\).*/\1/p' "$jupyter"
}

# Sets $python to the first Python that has the modules. Debian's Jupyter belongs to
# /usr/bin/python3, which need not be the first on the PATH.
pick_python() {
  for python in "$(python_of_jupyter)" python3 python "$venv/bin/python" /usr/bin/python3; do
    if has_modules "$python" "$@"; then return; fi
  done
  return 1
}

install_with_pip() {
  local base
  for base in python3 /usr/bin/python3; do
    if has_modules "$base" venv ensurepip; then
      say "Installing Jupyter into $venv ..."
      # With no index in reach, pip's defaults would wait for minutes.
      {
        "$base" -m venv --clear "$venv" &&
          "$venv/bin/python" -m pip install --disable-pip-version-check --no-input --retries 1 --timeout 10 \
            --requirement "$project/environment/requirements.txt"
      } >>"$install_log" 2>&1 && return
      rm -rf "$venv"
      say "pip could not install Jupyter; see $install_log"
      break
    fi
  done
  return 1
}

install_with_apt() {
  local as_root=(env DEBIAN_FRONTEND=noninteractive)
  command -v apt-get >/dev/null || return
  if [ "$(id -u)" != 0 ]; then
    sudo -n true 2>/dev/null || return
    as_root=(sudo -n "${as_root[@]}")
  fi
  say "Installing Jupyter from the system's packages ..."
  {
    "${as_root[@]}" apt-get update || true
    "${as_root[@]}" apt-get install --yes --no-install-recommends jupyter-notebook jupyter-nbconvert
  } >>"$install_log" 2>&1
}

# find_jupyter MODULE...: sets $python, installing Jupyter if no Python has it.
find_jupyter() {
  if [ -n "${DYNGAL_PYTHON-}" ]; then
    python=$DYNGAL_PYTHON
    has_modules "$python" "$@" ||
      fail "DYNGAL_PYTHON lacks Jupyter: $python -m pip install -r environment/requirements.txt"
    return
  fi
  pick_python "$@" && return
  install_log=$project/target/jupyter-install.log
  mkdir -p "$project/target"
  : >"$install_log"
  install_with_pip || install_with_apt || true
  pick_python "$@" ||
    fail "install Jupyter (Debian, Ubuntu: apt install jupyter-notebook jupyter-nbconvert; elsewhere, with Python 3.10 or newer: pip install -r environment/requirements.txt)."
}

# Shows the kernel to the Jupyter that this launcher starts, and to no other.
offer_kernel() {
  "$python" "$project/environment/kernel.py" --into "$project/target/jupyter"
  export JUPYTER_PATH=$project/target/jupyter${JUPYTER_PATH:+:$JUPYTER_PATH}
}
