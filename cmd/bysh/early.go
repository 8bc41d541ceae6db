package main

// These act before main does, for a quicker start.

import (
	_ "bysh/cmd/internal/bigstack"
	_ "bysh/cmd/internal/keepsignals"
	_ "bysh/cmd/internal/oneprocessor"
)
