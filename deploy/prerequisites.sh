# Sourced by ./run and ./test. It installs what is missing where there is apt-get, and otherwise says what to install.

have() { command -v "$1" >/dev/null 2>&1; }

have_postgres() {
  for initdb in "${SPARHAWK_POSTGRES_BIN:-/nonexistent}"/initdb "$(command -v initdb || true)" /usr/lib/postgresql/*/bin/initdb /usr/pgsql-*/bin/initdb; do
    [ -x "$initdb" ] && return 0
  done
  return 1
}

install_packages() {
  [ $# -gt 0 ] || return 0
  if ! have apt-get; then
    echo "Not installed: $*. Use this system's package manager to add them." >&2
    return 0
  fi
  as_root=
  [ "$(id -u)" -eq 0 ] || as_root=sudo
  echo "Installing: $*" >&2
  $as_root apt-get update -qq >&2
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >&2
}

need_dotnet() {
  have dotnet && dotnet --list-sdks | grep -q '^10\.' && return 0
  install_packages dotnet-sdk-10.0 && have dotnet && return 0
  echo "Sparhawk needs the .NET 10 SDK." >&2
  exit 2
}
