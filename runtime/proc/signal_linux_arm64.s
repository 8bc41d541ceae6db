#include "go_asm.h"
#include "textflag.h"

#define SYS_futex 98
#define SYS_kill 129
#define SYS_rt_sigaction 134
#define SYS_rt_sigprocmask 135
#define SIG_SETMASK 2
#define SIGPIPE 13
#define si_code 8
#define si_pid 16
#define uc_sigmask 40

// The kernel calls this with the signal in R0, its siginfo in R1 and the
// context in R2, and restores every register afterwards. signal_linux.go
// gives the rules.
TEXT handle<>(SB), NOSPLIT|NOFRAME, $0
	MOVD $·handler(SB), R9
	SUBW $1, R0, R4
	MOVD $1, R10
	LSL  R4, R10 // the signal's bit

	MOVD handlerState_forRuntime(R9), R4
	TST  R10, R4
	BEQ  ours
	MOVW si_code(R1), R4
	CBZ  R4, ours
	CMN  $1, R4 // SI_QUEUE
	BEQ  ours
	MOVD (handlerState_runtimeAction+sigaction_handler)(R9), R4
	B    (R4)

ours:
	CMPW $SIGPIPE, R0
	BNE  sent
	MOVW si_pid(R1), R4
	MOVD handlerState_pid(R9), R5
	CMP  R4, R5
	BEQ  done

sent:
	MOVD R0, R11
	MOVD handlerState_blocked(R9), R4
	TST  R10, R4
	BEQ  unblocked
	MOVD uc_sigmask(R2), R4
	ORR  R10, R4
	MOVD R4, uc_sigmask(R2)
	B    resend

unblocked:
	MOVD handlerState_caught(R9), R4
	TST  R10, R4
	BNE  caught
	MOVD handlerState_wakeFor(R9), R4
	TST  R10, R4
	BNE  wake
	MOVD handlerState_fatal(R9), R4
	TST  R10, R4
	BEQ  done
	ADD  $handlerState_defaultAction, R9, R1
	MOVD $0, R2
	MOVD $8, R3
	MOVD $SYS_rt_sigaction, R8
	SVC

resend:
	MOVD handlerState_pid(R9), R0
	MOVD R11, R1
	MOVD $SYS_kill, R8
	SVC
	RET

caught:
	MOVD $·processInbox+Inbox_pending(SB), R4

again:
	LDAXR (R4), R5
	ORR   R10, R5
	STLXR R5, (R4), R6
	CBNZ  R6, again

wake:
	ADD   $handlerState_relay, R9, R0
	LDARW (R0), R1
	CBZW  R1, done
	MOVW  $const_relayWoken, R1
	STLRW R1, (R0)
	MOVD  $const_futexWake, R1
	MOVD  $1, R2
	MOVD  $SYS_futex, R8
	SVC

done:
	RET

// func handlerAddress() uintptr
TEXT ·handlerAddress(SB), NOSPLIT, $0-8
	MOVD $handle<>(SB), R0
	MOVD R0, ret+0(FP)
	RET

// func flushSignals()
TEXT ·flushSignals(SB), NOSPLIT, $16-0
	MOVD $-1, R0
	MOVD R0, 8(RSP)
	MOVD $SIG_SETMASK, R0
	ADD  $8, RSP, R1
	ADD  $16, RSP, R2
	MOVD $8, R3
	MOVD $SYS_rt_sigprocmask, R8
	SVC
	MOVD $SIG_SETMASK, R0
	MOVD R2, R1
	MOVD $0, R2
	SVC
	RET
