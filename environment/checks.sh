# shellcheck shell=bash disable=SC2154
# Part of the launcher: the formatters and static checks.

shell_sources=(environment/dyngal environment/{build,checks,job,jupyter,released}.sh .ci/run src/test/shell/hosts.sh)
python_sources=(environment src/test)
shell_style=(--indent 2 --case-indent)

# with_tool TOOL ARG...: a missing tool is skipped, except in continuous integration.
with_tool() {
  if command -v "$1" >/dev/null; then
    (cd "$project" && "$@")
  elif [ "${CI-}" = true ]; then
    fail "install $1."
  else
    say "Skipping $1, which is not installed."
  fi
}

check() {
  with_tool shellcheck --external-sources "${shell_sources[@]}"
  with_tool shfmt --diff "${shell_style[@]}" "${shell_sources[@]}"
  with_tool black --quiet --diff --check "${python_sources[@]}"
  with_tool flake8 --config .ci/flake8.ini "${python_sources[@]}"
  # Maven would skip classes and pages that are up to date, and their warnings with them.
  rm -rf "$project"/target/{classes,reports,maven-javadoc-plugin-stale-data.txt,bench.stamp}
  # On a second core, and offline, since two Mavens must not download at once.
  maven --offline --activate-profiles checks spotless:check checkstyle:check >/dev/null 2>&1 &
  local style=$!
  quiet_maven "Checking the Java sources: Error Prone, NullAway, Javadoc, Spotless, Checkstyle" \
    --activate-profiles checks compile javadoc:javadoc
  if grep -E '^\[WARNING\] .*\.java:' "$log" >&2; then
    fail "warnings count as errors; their whole text is in $log"
  fi
  wait "$style" ||
    quiet_maven "Checking the style again" --activate-profiles checks spotless:check checkstyle:check
}

format() {
  with_tool shfmt --write "${shell_style[@]}" "${shell_sources[@]}"
  with_tool black --quiet "${python_sources[@]}"
  quiet_maven "Formatting the Java sources" spotless:apply
}
