# shellcheck shell=sh
# What the launcher and the scripts share. They source this file.

fail() {
  echo "$1" >&2
  exit 2
}

java=${JAVA_HOME:+$JAVA_HOME/bin/}java

# The first number that a command prints, or 0.
major_version() {
  found=$("$@" 2>&1 | sed -n 's/^javac \([0-9][0-9]*\).*/\1/p; s/^v\([0-9][0-9]*\).*/\1/p' | head -n 1)
  echo "${found:-0}"
}

require_build_tools() {
  [ "$(major_version "${java}c" -version)" -ge 17 ] ||
    fail "Cardseal needs a JDK, version 17 or later: install one, or point JAVA_HOME at it."
  if [ "$(major_version node --version)" -lt 20 ] || ! command -v npm >/dev/null; then
    fail "Cardseal needs Node.js 20 or later, with npm, to build its page: install it."
  fi
}

# Builds everything, and sets $class_path to that of the system tests. Call it from the root.
build_test_class_path() {
  require_build_tools
  ./mvnw -B -ntp -q -DskipTests package dependency:build-classpath \
    -Dmdep.outputFile=target/class-path.txt >&2
  # shellcheck disable=SC2034
  class_path=$PWD/system-tests/target/test-classes:$(cat system-tests/target/class-path.txt)
}
