#include "go_asm.h"
#include "textflag.h"

#define SYS_write 64
#define SYS_exit_group 94
#define SYS_rt_sigprocmask 135
#define SIG_SETMASK 2

// func vfork(s *spawner) int
//
// The child borrows this stack, so it keeps to registers and never returns.
TEXT ·vfork(SB), NOSPLIT, $16-16
	MOVD s+0(FP), R9
	MOVD $-1, R0
	MOVD R0, 8(RSP)
	MOVD $SIG_SETMASK, R0
	ADD  $8, RSP, R1
	ADD  $spawner_savedMask, R9, R2
	MOVD $8, R3
	MOVD $SYS_rt_sigprocmask, R8
	SVC

	LDP  spawner_cloneArgs(R9), (R0, R1)
	MOVD $0, R2
	MOVD $0, R3
	MOVD $0, R4
	MOVD spawner_cloneTrap(R9), R8
	SVC
	CBZ  R0, child

	MOVD R0, ret+8(FP)
	MOVD $SIG_SETMASK, R0
	ADD  $spawner_savedMask, R9, R1
	MOVD $0, R2
	MOVD $8, R3
	MOVD $SYS_rt_sigprocmask, R8
	SVC
	RET

child:
	MOVD $1, R0
	MOVD R0, spawner_ran(R9)
	MOVD spawner_steps(R9), R10

call:
	LDP  step_args(R10), (R0, R1)
	LDP  (step_args+16)(R10), (R2, R3)
	MOVD step_trap(R10), R8
	SVC
	MOVD R0, step_result(R10)
	MOVD step_optional(R10), R11
	ADD  $step__size, R10
	TBZ  $63, R0, call
	CBNZ R11, call

	NEG  R0, R0
	MOVD R0, spawner_errno(R9)
	MOVD spawner_report(R9), R0
	ADD  $spawner_errno, R9, R1
	MOVD $8, R2
	MOVD $SYS_write, R8
	SVC

exit:
	MOVD $127, R0
	MOVD $SYS_exit_group, R8
	SVC
	B    exit
