# shellcheck shell=bash disable=SC2154
# Part of the launcher: finds the JDK and runs Maven.

# Sets $java to the JDK that Maven will use too.
find_java() {
  local bin=${JAVA_HOME:+$JAVA_HOME/bin/} version
  local remedy="install a JDK, version 17 or newer (Debian, Ubuntu: apt install default-jdk), or point JAVA_HOME at one."
  java=${bin}java
  command -v "${bin}javac" >/dev/null || fail "no javac found${bin:+ in $bin}: $remedy"
  version=$("$java" -version 2>&1 | sed -n 's/.* version "\(1\.\)\{0,1\}\([0-9]*\).*/\2/p') || true
  [ "${version:-0}" -ge 17 ] || fail "found Java ${version:-that does not start}: $remedy"
}

find_maven() {
  command -v mvn >/dev/null || fail "install Maven 3.6.3 or newer (Debian, Ubuntu: apt install maven)."
}

maven() {
  # A build ends before the optimising compiler would pay for itself.
  (cd "$project" && MAVEN_OPTS="-XX:TieredStopAtLevel=1 ${MAVEN_OPTS-}" mvn --batch-mode --no-transfer-progress "$@")
}

# quiet_maven WHAT ARG...: keeps Maven's output in $log, and shows its errors if it fails.
quiet_maven() {
  find_maven
  log=$project/target/maven.log
  say "$1 ..."
  shift
  mkdir -p "$project/target"
  if ! maven "$@" >"$log" 2>&1; then
    sed -n '/To see the full stack trace/q; /^\[ERROR\] ./p' "$log" | head -n 60 >&2 || true
    fail "Maven failed; its whole output is in $log"
  fi
}

# is_fresh NAME SOURCES: whether what has this name was built after the sources last changed.
is_fresh() {
  local stamp=$project/target/$1.stamp
  [ -f "$stamp" ] && [ -z "$(find "$project/pom.xml" "$project/$2" -newer "$stamp")" ]
}

# build_once NAME SOURCES COMMAND...: runs the command unless its result is fresh.
build_once() {
  local stamp=$project/target/$1.stamp
  if is_fresh "$1" "$2"; then
    return
  fi
  shift 2
  mkdir -p "$project/target"
  rm -f "$stamp"
  touch "$stamp.started"
  "$@"
  mv "$stamp.started" "$stamp"
}

build() {
  local jar
  for jar in dyngal dyngal-all dyngal-kernel ijava; do
    [ -f "$project/target/$jar.jar" ] || rm -f "$project/target/jar.stamp"
  done
  build_once jar src/main quiet_maven "Building the jars (the first time, Maven downloads the libraries)" \
    package -Dmaven.test.skip=true
}

# `check` writes it too.
api_reference() {
  local index=$project/target/reports/apidocs/index.html
  if [ ! -f "$index" ] || [ -n "$(find "$project/src/main/java" -newer "$index")" ]; then
    quiet_maven "Writing the API reference" javadoc:javadoc -Dmaven.test.skip=true
    touch "$index"
  fi
}
