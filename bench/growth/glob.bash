for round in 1 2 3 4 5; do files=("folder$1"/*.txt); done
echo "${#files[@]}"
