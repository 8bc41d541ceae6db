package vm

import "bysh/runtime/fd"

// Pipes returns what the stage that is about to start will read and write. Either is nil if it is no pipe of the job.
func (v *View) Pipes() (input, output *fd.File) { return v.job.Input, v.job.Output }
