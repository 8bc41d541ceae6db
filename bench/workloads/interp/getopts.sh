# Parses options, and splits words with set --.
parse() {
  OPTIND=1 verbose=0 output=
  while getopts vo:n: option; do
    case $option in
      v) verbose=$((verbose + 1)) ;;
      o) output=$OPTARG ;;
      n) number=$OPTARG ;;
    esac
  done
  shift $((OPTIND - 1))
  operands=$#
}
i=0 sum=0
while [ $i -lt 7000 ]; do
  line="-vv -o out$i -n $i first second third"
  set -- $line
  parse "$@"
  sum=$((sum + verbose + number + operands)) i=$((i + 1))
done
echo "$sum $output"
