package runtime

// Prompt expands a prompt string.
func (sh *Shell) Prompt(template string) string { return sh.Host.ExpandText(template) }
