package main

import "testing"

// PROMPT_COMMAND runs after the notices that precede a prompt, and before the editor watches for more.
func TestTerminalNotifiesOfJobThatEndsJustBeforeEditing(t *testing.T) {
	u := atPrompt(t, `set -b
end_job() {
	unset PROMPT_COMMAND
	kill $!
	while kill -0 $! 2> /dev/null; do :; done
	echo reaped
	read
}`)
	u.start("sleep 50 & PROMPT_COMMAND=end_job")
	u.expect("reaped\r\n")
	u.press("\r")
	u.expect("[1]+  Terminated", "<0> ")
}
