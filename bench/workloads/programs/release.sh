# Stages a release: reads a manifest, fills in templates, and installs each file under its own name and mode.
set -eu
stage=$(mktemp -d stage.XXXXXX)
version=$(sed -n 's/^version *= *//p' project/settings | tr -d '"')
major=$(echo "$version" | cut -d. -f1)
grep -v '^#' project/manifest | while read -r mode source folder; do
  name=$(basename "$source" .in)
  mkdir -p "$stage/$folder"
  case $source in
    *.in) sed -e "s|@VERSION@|$version|g" -e "s|@MAJOR@|$major|g" "project/$source" > "$stage/$folder/$name.new" ;;
    *) cp "project/$source" "$stage/$folder/$name.new" ;;
  esac
  chmod "$mode" "$stage/$folder/$name.new"
  mv "$stage/$folder/$name.new" "$stage/$folder/$name"
  echo "$folder/$name $(wc -c < "$stage/$folder/$name")"
done | sort > "$stage/CONTENTS"
awk '{ total += $2 } END { print NR, "files,", total, "bytes" }' "$stage/CONTENTS"
tar -C "$stage" -cf - . | tar -tf - | wc -l
rm -r "$stage"
