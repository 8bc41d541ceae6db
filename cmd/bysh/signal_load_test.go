package main

import "testing"

func TestSignalsThousandJobs(t *testing.T) {
	got := runShell(t, "-c", `
		for ((i = 0; i < 1000; i++)); do /bin/sh -c "exit $((i % 256))" & pids[i]=$!; done
		for i in "${!pids[@]}"; do wait "${pids[i]}"; (($? == i % 256 && ++right)); done
		echo $right`)
	if got != (outcome{stdout: "1000\n"}) {
		t.Errorf("%+v", got)
	}
}

func TestSignalsStorm(t *testing.T) {
	got := runShell(t, "-c", `
		trap '((++caught))' USR1
		trap 'over=1' USR2
		sh -c 'i=0; while [ $((i += 1)) -le 10000 ]; do kill -USR1 $PPID; done; kill -USR2 $PPID' &
		until [[ $over ]]; do echo $((++lines)); ((lines % 64)) || /bin/echo $((++lines)); done >out
		until wait; do :; done
		seq $lines | cmp - out && ((caught > 0)) && echo whole`)
	if got != (outcome{stdout: "whole\n"}) {
		t.Errorf("%+v", got)
	}
}
