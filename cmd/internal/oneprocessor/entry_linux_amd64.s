//go:build !race && !msan && !asan

#include "textflag.h"

#define SYS_mmap 9
#define g_stack_hi 8
#define GO 0x4f47       // the first bytes of an entry, as a number
#define GOMA 0x414d4f47

// Of two symbols with one name, the linker takes the larger.
DATA _cgo_mmap(SB)/8, $firstMmap<>(SB)
GLOBL _cgo_mmap(SB), DUPOK|NOPTR, $16

DATA setting<>(SB)/13, $"GOMAXPROCS=1\x00"
GLOBL setting<>(SB), RODATA, $13

// void *firstMmap(…), called as C is.
TEXT firstMmap<>(SB), NOSPLIT|NOFRAME, $0
	MOVQ $0, _cgo_mmap(SB)

	// The runtime keeps the address of argv just above the first thread's stack, and argv itself comes soon after.
	MOVQ (TLS), AX
	MOVQ g_stack_hi(AX), AX
	LEAQ 56(AX), R10
	CMPQ R10, 32(AX)
	JNE  map

	// The environment follows argv.
	MOVQ -8(R10), AX
	LEAQ 8(R10)(AX*8), R10
	MOVQ (R10), AX
	TESTQ AX, AX
	JEQ  map
	CMPW (AX), $GO // the runtime may need this one
	JEQ  map
	MOVQ R10, R11

next:
	CMPL (AX), $GOMA // the user has a setting
	JEQ  map
	ADDQ $8, R11
	MOVQ (R11), AX
	TESTQ AX, AX
	JNE  next

	MOVQ (R10), AX
	MOVQ AX, ·displaced(SB)
	LEAQ setting<>(SB), AX
	MOVQ AX, (R10)

map:
	MOVQ CX, R10
	MOVQ $SYS_mmap, AX
	SYSCALL
	CMPQ AX, $-4096
	JLS  done
	NEGQ AX

done:
	RET
