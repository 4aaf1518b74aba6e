#include "textflag.h"

// func growthAVX2(e, plus, minus *int16, n int) int
TEXT ·growthAVX2(SB), NOSPLIT, $0-40
	MOVQ  e+0(FP), AX
	MOVQ  plus+8(FP), BX
	MOVQ  minus+16(FP), CX
	MOVQ  n+24(FP), DX
	VPXOR Y0, Y0, Y0

loop:
	VMOVDQU  -32(BX)(DX*2), Y1
	VPSUBW   -32(CX)(DX*2), Y1, Y1
	VMOVDQU  -32(AX)(DX*2), Y2
	VPADDW   Y2, Y2, Y2
	VPADDW   Y1, Y2, Y2
	VPMADDWD Y1, Y2, Y2
	VPADDD   Y2, Y0, Y0
	SUBQ     $16, DX
	JG       loop

	VEXTRACTI128 $1, Y0, X1
	VPADDD       X1, X0, X0
	VPSHUFD      $0x4e, X0, X1
	VPADDD       X1, X0, X0
	VPSHUFD      $0xb1, X0, X1
	VPADDD       X1, X0, X0
	VMOVD        X0, AX
	MOVLQSX      AX, AX
	VZEROUPPER
	MOVQ         AX, ret+32(FP)
	RET
