exec 2>&1
umask 027; umask; umask -S; umask -p; umask -pS
for mode in u-w g+w,o=r a= =rx +w ug=,o-r 1777 8 77777 u u=q u=r, 'u=r;' -; do umask 022; umask -- "$mode"; echo "$mode $? $(umask)"; done 2>&1 | tr -d '\0'
umask -S 077; (umask 0; : >open); : >closed; ls -l closed open | cut -c1-10
umask -x; echo "$?"
