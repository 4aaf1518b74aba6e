#include "textflag.h"

// func advanceAVX2(before, own *uint16, n int, x, y uint16) bool
TEXT ·advanceAVX2(SB), NOSPLIT, $0-33
	MOVQ         before+0(FP), SI
	MOVQ         own+8(FP), DI
	MOVQ         n+16(FP), CX
	MOVWLZX      x+24(FP), AX
	MOVWLZX      y+26(FP), BX
	VMOVD        AX, X0
	VMOVD        BX, X1
	VPBROADCASTW X0, Y0
	VPBROADCASTW X1, Y1
	VPXOR        Y2, Y2, Y2      // by how much any equation is out of reach
	LEAQ         (CX)(CX*1), DX  // bytes in a vector
	LEAQ         (DX)(DX*2), R8
	LEAQ         (DX)(DX*4), R9

sixteenEquations:
	VPMULLW  (DI)(DX*1), Y0, Y3
	VPMULLW  (DI)(DX*2), Y1, Y4
	VPADDW   (SI), Y3, Y3
	VPADDW   Y4, Y3, Y3
	VMOVDQU  Y3, (DI)(R9*1)
	VPADDW   (DI)(R8*1), Y3, Y3
	VPSUBUSW (DI)(DX*4), Y3, Y3
	VPOR     Y3, Y2, Y2
	ADDQ     $32, SI
	ADDQ     $32, DI
	SUBQ     $16, CX
	JG       sixteenEquations

	VPTEST Y2, Y2
	SETEQ  ret+32(FP)
	VZEROUPPER
	RET
