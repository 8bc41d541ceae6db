package main

import (
	"context"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"time"
)

// shell is a program to be timed, with the arguments that come before a workload's.
type shell struct {
	name string
	argv []string
}

// defaultTimeout bounds a run for which there is no better guess.
const defaultTimeout = 2 * time.Minute

// installedPeers returns bash and, of the other shells that are installed, all or those named in a list.
func installedPeers(list string) (peers []shell) {
	for _, peer := range []shell{
		{"bash", []string{"bash"}},
		{"dash", []string{"dash"}},
		{"ksh93", []string{"ksh93"}},
		{"zsh", []string{"zsh", "--emulate", "ksh"}},
		{"mksh", []string{"mksh"}},
		{"busybox", []string{"busybox", "ash"}},
		{"gosh", []string{"gosh"}},
	} {
		path, err := exec.LookPath(peer.argv[0])
		if err == nil && (list == "" || slices.Contains(strings.Split("bash,"+list, ","), peer.name)) {
			peer.argv[0] = path
			peers = append(peers, peer)
		}
	}
	return peers
}

type result struct {
	output  string
	elapsed time.Duration
	err     error
}

func (b *bench) run(s shell, limit time.Duration, args ...string) result {
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	var stdout, stderr strings.Builder
	cmd := exec.CommandContext(ctx, s.argv[0], slices.Concat(s.argv[1:], args)...)
	cmd.Dir, cmd.Env = b.work, []string{"PATH=/usr/bin:/bin", "LC_ALL=C.UTF-8", "HOME=" + b.work}
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = &stdout, &stderr, time.Second
	start := time.Now()
	err := cmd.Run()
	elapsed := time.Since(start)
	if err != nil {
		err = fmt.Errorf("%s %q: %w\n%.1000s", s.name, args, err, &stderr)
	}
	return result{stdout.String(), elapsed, err}
}
