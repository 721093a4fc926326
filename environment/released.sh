# shellcheck shell=bash disable=SC2154
# Part of the launcher: runs each release's notebooks, unchanged, against the present build.

# released [NOTEBOOK...]
released() {
  local release failed=
  find_java
  find_jupyter nbclient nbconvert
  build
  offer_kernel
  for release in "$project"/src/test/resources/org/dyngal/release/*/; do
    release=$(basename "$release")
    say "The notebooks of release $release:"
    run_notebooks_of "$release" "$@" || failed="$failed $release"
  done
  [ -z "$failed" ] || fail "notebooks fail that worked in release$failed."
}

# run_notebooks_of COMMIT [NOTEBOOK...]
run_notebooks_of() {
  local commit=$1 copy=$project/target/released/$1 name notebook notebooks=() before
  shift
  git -C "$project" cat-file -e "$commit:notebooks" 2>/dev/null ||
    fail "this needs git, and a clone that has commit $commit (git fetch --unshallow)."
  rm -rf "$copy"
  mkdir -p "$copy/target"
  git -C "$project" archive "$commit" notebooks | tar -x -C "$copy" || fail "cannot write to $copy."
  # Each notebook loads ../target/dyngal-all.jar.
  cp "$project/target/dyngal-all.jar" "$copy/target/" || fail "cannot write to $copy."
  [ $# -gt 0 ] || set -- ''
  for name in "$@"; do
    case $name in [0-9]) name=0$name- ;; [0-9][0-9]) name=$name- ;; esac
    before=${#notebooks[@]}
    for notebook in "$copy"/notebooks/*"$name"*.ipynb; do
      if [ -f "$notebook" ]; then notebooks+=("$notebook"); fi
    done
    [ ${#notebooks[@]} -gt "$before" ] || compgen -G "$project/notebooks/*$name*.ipynb" >/dev/null ||
      fail "\"${name%-}\" names no notebook."
  done
  [ ${#notebooks[@]} -gt 0 ] || return 0
  "$python" "$project/environment/reproduce.py" --profile quick --results "$copy/results" "${notebooks[@]}"
}
