#include "go_asm.h"
#include "textflag.h"

#define SYS_write 1
#define SYS_rt_sigprocmask 14
#define SYS_exit_group 231
#define SIG_SETMASK 2

// func vfork(s *spawner) int
//
// The child borrows this stack, so it keeps to registers and never returns.
TEXT ·vfork(SB), NOSPLIT, $8-16
	MOVQ s+0(FP), R12
	MOVQ $-1, 0(SP)
	MOVQ $SIG_SETMASK, DI
	MOVQ SP, SI
	LEAQ spawner_savedMask(R12), DX
	MOVQ $8, R10
	MOVQ $SYS_rt_sigprocmask, AX
	SYSCALL

	MOVQ spawner_cloneArgs(R12), DI
	MOVQ (spawner_cloneArgs+8)(R12), SI
	XORL DX, DX
	XORL R10, R10
	XORL R8, R8
	MOVQ spawner_cloneTrap(R12), AX
	SYSCALL
	TESTQ AX, AX
	JEQ  child

	MOVQ AX, ret+8(FP)
	MOVQ $SIG_SETMASK, DI
	LEAQ spawner_savedMask(R12), SI
	XORL DX, DX
	MOVQ $8, R10
	MOVQ $SYS_rt_sigprocmask, AX
	SYSCALL
	RET

child:
	MOVQ $1, spawner_ran(R12)
	MOVQ spawner_steps(R12), BX

call:
	MOVQ step_args(BX), DI
	MOVQ (step_args+8)(BX), SI
	MOVQ (step_args+16)(BX), DX
	MOVQ (step_args+24)(BX), R10
	MOVQ step_trap(BX), AX
	SYSCALL
	MOVQ AX, step_result(BX)
	MOVQ step_optional(BX), CX
	ADDQ $step__size, BX
	TESTQ AX, AX
	JGE  call
	TESTQ CX, CX
	JNE  call

	NEGQ AX
	MOVQ AX, spawner_errno(R12)
	MOVQ spawner_report(R12), DI
	LEAQ spawner_errno(R12), SI
	MOVQ $8, DX
	MOVQ $SYS_write, AX
	SYSCALL

exit:
	MOVQ $127, DI
	MOVQ $SYS_exit_group, AX
	SYSCALL
	JMP  exit
