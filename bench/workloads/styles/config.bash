# Reads an INI file into an associative array.
declare -A config
trim() {
  REPLY=${1#"${1%%[![:space:]]*}"}
  REPLY=${REPLY%"${REPLY##*[![:space:]]}"}
}
sections=()
while IFS= read -r line || [[ -n $line ]]; do
  trim "${line%%;*}"
  line=$REPLY
  case $line in
    '' | \#*) continue ;;
    \[*\]) section=${line:1:${#line}-2}; sections+=("$section") ;;
    *=*)
      IFS='=' read -r key value <<< "$line"
      trim "$key"; key=$REPLY
      trim "$value"; value=${REPLY#\"}
      config[$section.$key]=${value%\"}
      ;;
  esac
done < services.ini
ports=0
for section in "${sections[@]}"; do
  [[ ${config[$section.enabled]} == yes ]] && ports=$((ports + ${config[$section.port]}))
done
echo "${#config[@]} $ports ${config[service.7.title]}"
