//go:build !race && !msan && !asan

#include "go_asm.h"
#include "textflag.h"

// Of two symbols with one name, the linker takes the larger.
DATA _cgo_sigaction(SB)/8, $filter<>(SB)
GLOBL _cgo_sigaction(SB), DUPOK|NOPTR, $16

// int filter(long signal, …), called as C is.
TEXT filter<>(SB), NOSPLIT|NOFRAME, $0
	MOVD $const_runtimeSignals, R1
	LSR  R0, R1, R1
	MOVD $0, R0
	TBZ  $0, R1, done
	MOVD $const_passOn, R0

done:
	RET

// func removeFilter()
TEXT ·removeFilter(SB), NOSPLIT, $0-0
	MOVD $_cgo_sigaction(SB), R0
	MOVD ZR, (R0)
	RET
