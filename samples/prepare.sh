# Shared by the samples that run Python. Source it with $here set to the sample's folder.
# shellcheck shell=bash
root=$(cd "$here/../.." && pwd)

# Sets $venv, after making the environment in $1 if it does not hold $here/requirements.txt yet.
prepare_venv() {
  venv=$1
  [[ $venv == /* ]] || venv=$PWD/$venv
  if ! cmp -s "$here/requirements.txt" "$venv/requirements.txt"; then
    echo "Installing the pinned Python packages into $venv"
    "${PYTHON:-python3}" -m venv "$venv"
    "$venv/bin/python" -m pip install --quiet --disable-pip-version-check --no-compile --no-deps \
      --requirement "$here/requirements.txt"
    cp "$here/requirements.txt" "$venv/requirements.txt"
  fi
}

# Sets $runtime and $processor to the jars, after building them if they are missing or stale.
prepare_jars() {
  local version
  version=$(sed -n '/<version>/{s:.*<version>\(.*\)</version>.*:\1:p;q;}' "$root/pom.xml")
  runtime=$root/runtime/target/qubake-runtime-$version.jar
  processor=$root/processor/target/qubake-processor-$version.jar
  if [ ! -f "$runtime" ] || [ ! -f "$processor" ] ||
    [ -n "$(find "$root/runtime/src/main" "$root/processor/src/main" -type f -newer "$processor")" ]; then
    echo "Building the jars"
    mvn --batch-mode --quiet --file "$root/pom.xml" -Dquick --projects runtime,processor package
  fi
}
