# The options of bash 5.3 are listed only while they are on, so that the listings of a script for 5.2 stay the same.
listed() { { shopt -p; echo "$BASHOPTS" | tr : '\n'; } | grep -e array_expand -e fullpath; echo --; }
listed
shopt -s assoc_expand_once; listed
shopt -s array_expand_once bash_source_fullpath; listed
shopt -u assoc_expand_once bash_source_fullpath; listed
env BASHOPTS=array_expand_once "$BASH" -c 'shopt -p assoc_expand_once'
