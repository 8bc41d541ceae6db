# A tilde that names no user leaves the pattern after it active.
path='~/notes'
touch '~ab'
[[ $path == ~* ]] && echo matched
case $path in ~?notes) echo again ;; esac
echo ~a* ~[a]b "${path#~*/}"
cat <<-'	END'
	a delimiter that starts with a tab
	END
echo 'echo "${BASH_ARGV[0]} ${BASH_ARGC[0]}"' >library
. ./library
