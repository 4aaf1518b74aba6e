#include "textflag.h"

// func costsAVX2(costs []int32, effects, residual, sign []int16)
TEXT ·costsAVX2(SB), NOSPLIT, $0-96
	MOVQ costs_base+0(FP), DI
	MOVQ costs_len+8(FP), CX
	MOVQ effects_base+24(FP), SI
	MOVQ residual_base+48(FP), DX
	MOVQ residual_len+56(FP), BX
	MOVQ sign_base+72(FP), R8

row:
	VPBROADCASTW (R8), Y1
	VPXOR        Y0, Y0, Y0
	XORQ         AX, AX

lane:
	VPMULLW  (SI)(AX*2), Y1, Y2
	VPADDW   (DX)(AX*2), Y2, Y2
	VPMADDWD Y2, Y2, Y2
	VPADDD   Y2, Y0, Y0
	ADDQ     $16, AX
	CMPQ     AX, BX
	JLT      lane

	VEXTRACTI128 $1, Y0, X2
	VPADDD       X2, X0, X0
	VPSHUFD      $0x4e, X0, X2
	VPADDD       X2, X0, X0
	VPSHUFD      $0xb1, X0, X2
	VPADDD       X2, X0, X0
	VMOVD        X0, (DI)
	LEAQ         (SI)(BX*2), SI
	ADDQ         $4, DI
	ADDQ         $2, R8
	DECQ         CX
	JNZ          row

	VZEROUPPER
	RET
