# The directory of a job is shown with ~.
HOME=$PWD
sleep 9 &
sleep 9 &
cd /
jobs
kill %1 %2
wait
