# A script in "strict mode", with an ERR trap that is now and then taken.
set -Eeuo pipefail
IFS=$'\n\t'
errors=0
trap 'errors=$((errors + 1)); last="${FUNCNAME[0]:-main}"' ERR
readonly LIMIT=9000

log() { [[ ${VERBOSE:-0} == 1 ]] || return 0; printf '[%s] %s\n' "$1" "${*:2}" >&2; }
is_valid() { local -r id=${1:?an id is needed}; ((id % 11 != 0)); }
process() {
  local id=$1 kind=${2:-plain}
  log info "processing" "$id" "as $kind"
  if ! is_valid "$id"; then
    skipped+=("$id")
    return 0
  fi
  case $kind in
    plain) total=$((total + id)) ;;
    double) total=$((total + 2 * id)) ;;
  esac
}
main() {
  local i total=0 skipped=()
  for ((i = 1; i <= LIMIT; i++)); do
    process "$i"
    process "$i" double
    if ((i % 100 == 0)); then
      set +e
      false
      set -e
    fi
  done
  echo "$total ${#skipped[@]} $errors $last"
}
main "$@"
