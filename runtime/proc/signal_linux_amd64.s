#include "go_asm.h"
#include "textflag.h"

#define SYS_futex 202
#define SYS_rt_sigaction 13
#define SYS_rt_sigprocmask 14
#define SYS_kill 62
#define SIG_SETMASK 2
#define SIGPIPE 13
#define SI_QUEUE -1
#define si_code 8
#define si_pid 16
#define uc_sigmask 296

// The kernel calls this with the signal in DI, its siginfo in SI and the
// context in DX, and restores every register afterwards. signal_linux.go
// gives the rules.
TEXT handle<>(SB), NOSPLIT|NOFRAME, $0
	LEAQ ·handler(SB), R8
	LEAL -1(DI), CX
	MOVL $1, BX
	SHLQ CX, BX // the signal's bit

	TESTQ BX, handlerState_forRuntime(R8)
	JEQ  ours
	CMPL si_code(SI), $0
	JEQ  ours
	CMPL si_code(SI), $SI_QUEUE
	JEQ  ours
	MOVQ (handlerState_runtimeAction+sigaction_handler)(R8), AX
	JMP  AX

ours:
	CMPL DI, $SIGPIPE
	JNE  sent
	MOVL si_pid(SI), AX
	CMPQ AX, handlerState_pid(R8)
	JEQ  done

sent:
	TESTQ BX, handlerState_blocked(R8)
	JEQ  unblocked
	ORQ  BX, uc_sigmask(DX)
	JMP  resend

unblocked:
	TESTQ BX, handlerState_caught(R8)
	JNE  caught
	TESTQ BX, handlerState_wakeFor(R8)
	JNE  wake
	TESTQ BX, handlerState_fatal(R8)
	JEQ  done
	LEAQ handlerState_defaultAction(R8), SI
	XORL DX, DX
	MOVQ $8, R10
	MOVQ $SYS_rt_sigaction, AX
	SYSCALL

resend:
	MOVQ DI, SI
	MOVQ handlerState_pid(R8), DI
	MOVQ $SYS_kill, AX
	SYSCALL
	RET

caught:
	LOCK
	ORQ  BX, ·processInbox+Inbox_pending(SB)

wake:
	LEAQ handlerState_relay(R8), DI
	CMPL (DI), $0
	JEQ  done
	MOVL $const_relayWoken, AX
	XCHGL AX, (DI)
	MOVQ $const_futexWake, SI
	MOVQ $1, DX
	MOVQ $SYS_futex, AX
	SYSCALL

done:
	RET

// func handlerAddress() uintptr
TEXT ·handlerAddress(SB), NOSPLIT, $0-8
	LEAQ handle<>(SB), AX
	MOVQ AX, ret+0(FP)
	RET

// func flushSignals()
TEXT ·flushSignals(SB), NOSPLIT, $16-0
	MOVQ $-1, 0(SP)
	MOVQ $SIG_SETMASK, DI
	MOVQ SP, SI
	LEAQ 8(SP), DX
	MOVQ $8, R10
	MOVQ $SYS_rt_sigprocmask, AX
	SYSCALL
	MOVQ DX, SI
	XORL DX, DX
	MOVQ $SYS_rt_sigprocmask, AX
	SYSCALL
	RET
