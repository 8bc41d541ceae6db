for word in one two; do printf "%s\n" "$word"; done
