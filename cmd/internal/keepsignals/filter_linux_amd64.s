//go:build !race && !msan && !asan

#include "go_asm.h"
#include "textflag.h"

// Of two symbols with one name, the linker takes the larger.
DATA _cgo_sigaction(SB)/8, $filter<>(SB)
GLOBL _cgo_sigaction(SB), DUPOK|NOPTR, $16

// int filter(long signal, …), called as C is.
TEXT filter<>(SB), NOSPLIT|NOFRAME, $0
	XORL AX, AX
	MOVQ $const_runtimeSignals, CX
	BTQ  DI, CX
	JCC  done
	MOVL $const_passOn, AX

done:
	RET

// func removeFilter()
TEXT ·removeFilter(SB), NOSPLIT, $0-0
	MOVQ $0, _cgo_sigaction(SB)
	RET
