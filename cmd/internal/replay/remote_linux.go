package replay

import "golang.org/x/sys/unix"

// closeOnExec keeps a descriptor that is being received from a program that starts at the same moment.
const closeOnExec = unix.MSG_CMSG_CLOEXEC
