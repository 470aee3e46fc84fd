#!/usr/bin/env bash
# What the deploy scripts share. Source it with $root set to the checkout or the unpacked tarball.
: "${root:?}"

if [[ -f $root/pom.xml ]]; then dist=$root/cli/target/dist; else dist=$root; fi
jar=${SPILLOVER_JAR:-$dist/lib/spillover.jar}

fail() {
  echo "${0##*/}: $1" >&2
  exit "${2:-1}"
}

# Prints the comment at the top of the script.
usage() {
  sed -n '2,/^[^#]/s/^# \{0,1\}//p' "$0"
}

# Splits "[SPARK-SUBMIT OPTIONS --] COMMAND ..." into spark_options and job, and sets mode.
split_arguments() {
  spark_options=()
  mode=client
  if [[ ${1:-} == -* ]]; then
    while (($#)) && [[ $1 != -- ]]; do
      case "$1=${2:-}" in
        --deploy-mode=cluster | --deploy-mode=cluster=* | --conf=spark.submit.deployMode=cluster)
          # shellcheck disable=SC2034 # read by the scripts that source this one
          mode=cluster
          ;;
      esac
      spark_options+=("$1")
      shift
    done
    (($#)) || fail "put -- between spark-submit's options and the command" 2
    shift
  fi
  (($#)) || fail "name a command, such as select; see --help" 2
  job=("$@")
}

# Becomes spark-submit. The user's options come after those given here, and so override them.
submit() {
  local program=${SPARK_HOME:+$SPARK_HOME/bin/}spark-submit
  command -v "$program" >/dev/null || fail "$program is not found; set SPARK_HOME"
  [[ $jar == *:/* || -f $jar ]] || fail "$jar is missing; run 'mvn package', or set SPILLOVER_JAR"
  exec "$program" --class org.spillover.cli.Main --name Spillover "$@" \
    ${spark_options[@]+"${spark_options[@]}"} "$jar" "${job[@]}"
}
