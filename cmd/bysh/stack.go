package main

import _ "bysh/cmd/internal/bigstack" // for a quicker start
