package main

import "testing"

func TestTerminalHints(t *testing.T) {
	u := atPrompt(t, "deploy_site() { :; }")
	u.run("echo a )", "bysh: syntax error near unexpected token `)'\n    echo a )\n           ^\n")
	u.run("delpoy_site", "bysh: delpoy_site: command not found\n    did you mean deploy_site?\n")
	u.run("qqqqzzzz", "bysh: qqqqzzzz: command not found\n")
	u.run("delpoy_site 2>&1 | cat", "bysh: delpoy_site: command not found\n")
	u.start(`printf ':\nif true; then\n:\n' > open; bysh open`)
	u.expect("unexpected end of file", "began on line 2")
}
