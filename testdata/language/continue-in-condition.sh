# A continue in the condition of until succeeds, which ends the loop.
for i in 1 2; do until continue; do echo body; done; echo "after $i"; done
until eval continue; do echo body; done; echo "$?"
until for j in 1; do continue 2; done; do echo body; done
i=0; while ((i++ < 3)) && continue; do echo body; done; echo "$i"
! true & wait $!; echo $?
