# shellcheck shell=bash
# Set-up shared by the tools. It never changes folder, reads standard input or writes standard
# output: those belong to the program that the tool goes on to run.

root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
preset=${ARGAND_PRESET:-release}
if [[ $preset == release ]]; then build=$root/build; else build=$root/build-$preset; fi

say() { printf 'argand: %s\n' "$*" >&2; }

# Status 1 is taken: it means that a solve did not converge.
fail() {
  say "$@"
  exit 2
}

# quietly COMMAND...: shows the command's output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1 </dev/null) && return
  printf '%s\n' "$output" >&2
  return 1
}

# missing_packages GROUP...
missing_packages() {
  local installed group package
  installed=$(dpkg-query --show --showformat '${db:Status-Status} ${Package}\n')
  while read -r group package _; do
    if [[ -n $group && " $* " == *" $group "* ]] &&
      ! grep -qxF "installed $package" <<<"$installed"; then
      echo "$package"
    fi
  done <"$root/tools/packages.txt"
}

# install_packages GROUP...: installs what is missing of these groups of packages.txt.
install_packages() {
  if ! command -v dpkg-query >/dev/null; then
    say "this is not Debian; assuming that the equivalents of tools/packages.txt are installed"
    return
  fi
  local missing apt=(env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=300)
  mapfile -t missing < <(missing_packages "$@")
  ((${#missing[@]})) || return 0
  if ((EUID != 0)); then
    command -v sudo >/dev/null ||
      fail "packages are missing and there is no sudo. As root, run: apt-get install ${missing[*]}"
    apt=(sudo "${apt[@]}")
  fi
  say "installing ${missing[*]}"
  # One unreachable third-party source fails the update, though Debian's own lists may be fine.
  quietly "${apt[@]}" update || say "could not update every package list; trying with those at hand"
  quietly "${apt[@]}" install --yes --no-install-recommends "${missing[@]}" ||
    fail "the installation failed. As root, run: apt-get install ${missing[*]}"
}

# cached VARIABLE: its value in the build folder's CMake cache.
cached() { sed -n "s/^$1:[A-Z]*=//p" "$build/CMakeCache.txt" 2>/dev/null || true; }

# configure ON|OFF: whether the tests are needed. A folder that is configured keeps its settings.
configure() {
  local command=(cmake -S "$root" "-DARGAND_ENABLE_TESTS=$1")
  if [[ ! $(cached CMAKE_HOME_DIRECTORY) -ef $root ]]; then
    command+=(--preset "$preset" --fresh) # new, or copied here from another checkout
  elif [[ ! -f $build/build.ninja && ! -f $build/Makefile ]]; then
    command+=(--preset "$preset") # the last attempt failed
  elif [[ $1 == ON && $(cached ARGAND_ENABLE_TESTS) != ON ]]; then
    command+=(-B "$build")
  else
    return 0
  fi
  say "configuring $build"
  quietly "${command[@]}" || fail "CMake failed; its messages are above"
}

# One job a core, as far as memory allows: a file that includes Trilinos takes up to 2 GB.
job_count() {
  local cores fitting
  cores=$(env -u OMP_NUM_THREADS nproc)
  fitting=$(awk '/^MemAvailable:/ { print int($2 / 2000000) }' /proc/meminfo)
  echo "${CMAKE_BUILD_PARALLEL_LEVEL:-$((fitting < 1 ? 1 : fitting < cores ? fitting : cores))}"
}

# compile TARGET
compile() {
  if [[ $(cmake --build "$build" --target "$1" -- -n 2>&1 </dev/null) =~ Building|Re-running ]]; then
    say "compiling; the first time takes a few minutes"
  fi
  quietly cmake --build "$build" --target "$1" --parallel "$(job_count)" ||
    fail "the build failed; the compiler's messages are above"
}

# exclusively COMMAND...: one at a time in this checkout, as under mpirun every rank sets up.
exclusively() {
  {
    flock 9
    "$@"
  } 9<"$root/tools/packages.txt"
}

# Open MPI refuses root unless told twice. BLAS threads would compete with the ranks.
if ((EUID == 0)); then export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1; fi
export OPENBLAS_NUM_THREADS=${OPENBLAS_NUM_THREADS:-1}
