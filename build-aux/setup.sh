# Sourced by the scripts beside it. Progress goes to standard error, to keep results apart.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# install_packages GROUP...: installs what is missing of those groups in build-aux/packages.
install_packages() {
  local group package missing=() as_root=()

  if ! command -v dpkg-query > /dev/null; then
    echo "This is not Debian: install the equivalents of build-aux/packages yourself." >&2
    return
  fi
  local installed
  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' | sed -n 's/^installed //p')
  while read -r group package; do
    if [[ " $* " == *" $group "* ]] && ! grep -qxF "$package" <<< "$installed"; then
      missing+=("$package")
    fi
  done < "$root/build-aux/packages"
  ((${#missing[@]})) || return 0

  echo "Installing ${missing[*]}" >&2
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq >&2 < /dev/null
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 < /dev/null
}

# configure DIRECTORY [MESON OPTION...]
configure() {
  [[ -f $1/build.ninja ]] || meson setup "$1" "$root" "${@:2}" >&2
}
