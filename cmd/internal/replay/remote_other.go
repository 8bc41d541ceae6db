//go:build !linux

package replay

// closeOnExec has no counterpart here, so a descriptor is marked just after it has been received.
const closeOnExec = 0
