# Fills in a template, escapes it for HTML and makes a slug, all by ${s//a/b}.
template='Dear @NAME@, your <order> no. @ID@ of "@ITEM@" & more has shipped; thank you, @NAME@!'
names=(Ada Brian Grace Ken) size=0
for ((i = 0; i < 8000; i++)); do
  s=${template//@NAME@/${names[i % 4]}}
  s=${s/@ID@/$i}
  s=${s//@ITEM@/"part $((i % 50))"}
  html=${s//&/"&amp;"}
  html=${html//</"&lt;"}
  html=${html//>/"&gt;"}
  slug=${s//[^[:alnum:]]/-}
  slug=${slug//--/-}
  digits=${s//[!0-9]/}
  size=$((size + ${#html} + ${#slug} + ${#digits}))
done
echo "$size $html $slug"
