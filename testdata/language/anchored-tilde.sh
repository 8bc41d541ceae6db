# After the # or % of a replacement, a tilde is plain text.
HOME=/home/me
typed='~/notes~' full=/home/me/notes
echo "${typed/#~/$HOME}" ${typed/#~/$HOME} "${typed/%~/.bak}"
echo "${full/#~/x}" "${full/~/x}" "${full//~/x}" "${full#~}"
echo "${typed/#\~/~}"
