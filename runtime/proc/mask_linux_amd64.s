#include "textflag.h"

#define g_m 48

// func currentThread() *runtimeThread
TEXT ·currentThread(SB), NOSPLIT, $0-8
	MOVQ (TLS), AX
	MOVQ g_m(AX), AX
	MOVQ AX, ret+0(FP)
	RET
