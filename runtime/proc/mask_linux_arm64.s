#include "textflag.h"

#define g_m 48

// func currentThread() *runtimeThread
TEXT ·currentThread(SB), NOSPLIT, $0-8
	MOVD g_m(g), R0
	MOVD R0, ret+0(FP)
	RET
