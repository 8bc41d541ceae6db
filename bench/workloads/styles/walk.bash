# Walks strings a character at a time: a JSON tokeniser, a URL encoder and a reversal of UTF-8 text.
json='{"name": "caf\"e", "tags": ["a b", "c"], "size": 1024, "inner": {"ok": true, "list": [1, 22, 333]}}'
tokenise() {
  local s=$1 i c quoted=0 token=
  for ((i = 0; i < ${#s}; i++)); do
    c=${s:i:1}
    if ((quoted)); then
      case $c in
        \\) token+=${s:++i:1} ;;
        \") quoted=0 ;;
        *) token+=$c ;;
      esac
    elif [[ $c == \" ]]; then quoted=1
    elif [[ $c == [[:alnum:]] ]]; then token+=$c
    elif [[ -n $token ]]; then tokens=$((tokens + 1)) token=
    fi
  done
}
encode() {
  local s=$1 i c
  encoded=
  for ((i = 0; i < ${#s}; i++)); do
    c=${s:$i:1}
    case $c in
      [a-zA-Z0-9.~_-]) encoded+=$c ;;
      *) printf -v c '%%%02X' "'$c"; encoded+=$c ;;
    esac
  done
}
text='Žluťoučký kůň úpěl ďábelské ódy, 色は匂へど散りぬるを' tokens=0
for ((round = 0; round < 250; round++)); do
  tokenise "$json"
  encode "$json"
  reversed=
  for ((i = 0; i < ${#text}; i++)); do reversed=${text:i:1}$reversed; done
done
echo "$tokens $encoded $reversed"
