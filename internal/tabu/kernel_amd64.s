#include "go_asm.h"
#include "textflag.h"

DATA firstIndices<>+0(SB)/8, $0x0000000100000000
DATA firstIndices<>+8(SB)/8, $0x0000000300000002
DATA firstIndices<>+16(SB)/8, $0x0000000500000004
DATA firstIndices<>+24(SB)/8, $0x0000000700000006
GLOBL firstIndices<>(SB), RODATA|NOPTR, $32

// ACCUMULATE adds a row's products with Y8 to dot, and with itself to norm, in pairs.
#define ACCUMULATE(row, dot, norm) \
	VMOVDQU  row, Y9       \
	VPMADDWD Y8, Y9, Y10   \
	VPMADDWD Y9, Y9, Y9    \
	VPADDD   Y10, dot, dot \
	VPADDD   Y9, norm, norm

// TOTAL leaves the sums of four vectors in the low half of the first.
#define TOTAL(a, b, c, d, low) \
	VPHADDD      b, a, a   \
	VPHADDD      d, c, c   \
	VPHADDD      c, a, a   \
	VEXTRACTI128 $1, a, X9 \
	VPADDD       X9, low, low

// func scoreMovesAVX2(scores, bias []int32, gradient, residual []int16, cost int32)
TEXT ·scoreMovesAVX2(SB), NOSPLIT, $0-100
	MOVQ         scores_base+0(FP), DI
	MOVQ         scores_len+8(FP), CX
	MOVQ         bias_base+24(FP), R8
	MOVQ         gradient_base+48(FP), SI
	MOVQ         residual_base+72(FP), BX
	MOVQ         residual_len+80(FP), DX
	MOVL         cost+96(FP), AX
	VMOVD        AX, X11
	VPBROADCASTD X11, X11
	SHLQ         $1, DX                   // bytes in a row
	LEAQ         (DX)(DX*2), R9
	LEAQ         (CX)(CX*1), R10          // bytes in half of the scores

fourRows:
	VPXOR Y0, Y0, Y0
	VPXOR Y1, Y1, Y1
	VPXOR Y2, Y2, Y2
	VPXOR Y3, Y3, Y3
	VPXOR Y4, Y4, Y4
	VPXOR Y5, Y5, Y5
	VPXOR Y6, Y6, Y6
	VPXOR Y7, Y7, Y7
	XORQ  AX, AX

columns:
	VMOVDQU (BX)(AX*1), Y8
	ACCUMULATE((SI), Y0, Y4)
	ACCUMULATE((SI)(DX*1), Y1, Y5)
	ACCUMULATE((SI)(DX*2), Y2, Y6)
	ACCUMULATE((SI)(R9*1), Y3, Y7)
	ADDQ    $32, SI
	ADDQ    $32, AX
	CMPQ    AX, DX
	JB      columns

	TOTAL(Y0, Y1, Y2, Y3, X0)
	TOTAL(Y4, Y5, Y6, Y7, X4)
	VPADDD  X0, X0, X0
	VPADDD  X11, X4, X4
	VPADDD  X0, X4, X1
	VPSUBD  X0, X4, X2
	VPADDD  (R8), X1, X1
	VPADDD  (R8)(R10*1), X2, X2
	VMOVDQU X1, (DI)
	VMOVDQU X2, (DI)(R10*1)
	ADDQ    R9, SI
	ADDQ    $16, DI
	ADDQ    $16, R8
	SUBQ    $8, CX
	JG      fourRows
	VZEROUPPER
	RET

// SPREAD fills a vector with AX.
#define SPREAD(low, vector) \
	VMOVD        AX, low \
	VPBROADCASTD low, vector

// func leastKeyAVX2(scores, until []int32, now, record int32, salt uint32) uint32
TEXT ·leastKeyAVX2(SB), NOSPLIT, $0-68
	MOVQ     scores_base+0(FP), SI
	MOVQ     scores_len+8(FP), CX
	MOVQ     until_base+24(FP), DI
	MOVL     now+48(FP), AX
	SPREAD(X1, Y1)
	MOVL     record+52(FP), AX
	SPREAD(X2, Y2)
	MOVL     salt+56(FP), AX
	SPREAD(X3, Y3)
	MOVL     $const_maxKeyScore, AX
	SPREAD(X4, Y4)
	MOVL     $const_rowGroup, AX
	SPREAD(X5, Y5)
	VMOVDQU  firstIndices<>(SB), Y6
	VPCMPEQD Y0, Y0, Y0

eightScores:
	VMOVDQU  (SI), Y7
	VMOVDQU  (DI), Y8
	VPCMPGTD Y1, Y8, Y8               // until > now
	VPCMPGTD Y7, Y2, Y9               // record > score
	VPANDN   Y8, Y9, Y8               // all ones where the move is barred
	VPMINSD  Y4, Y7, Y7
	VPSLLD   $const_indexBits, Y7, Y7
	VPXOR    Y3, Y6, Y9
	VPOR     Y9, Y7, Y7
	VPOR     Y8, Y7, Y7
	VPMINUD  Y7, Y0, Y0
	VPADDD   Y5, Y6, Y6
	ADDQ     $32, SI
	ADDQ     $32, DI
	SUBQ     $8, CX
	JG       eightScores

	VEXTRACTI128 $1, Y0, X1
	VPMINUD      X1, X0, X0
	VPSHUFD      $0x4e, X0, X1
	VPMINUD      X1, X0, X0
	VPSHUFD      $0xb1, X0, X1
	VPMINUD      X1, X0, X0
	VMOVD        X0, AX
	MOVL         AX, ret+64(FP)
	VZEROUPPER
	RET

// func addRowAVX2(residual, row []int16, sign int16) int
TEXT ·addRowAVX2(SB), NOSPLIT, $0-64
	MOVQ         residual_base+0(FP), DI
	MOVQ         residual_len+8(FP), CX
	MOVQ         row_base+24(FP), SI
	MOVWLZX      sign+48(FP), AX
	VMOVD        AX, X2
	VPBROADCASTW X2, Y2
	VPXOR        Y0, Y0, Y0

sixteenEntries:
	VMOVDQU  (SI), Y1
	VPMULLW  Y2, Y1, Y1
	VPADDW   (DI), Y1, Y1
	VMOVDQU  Y1, (DI)
	VPMADDWD Y1, Y1, Y1
	VPADDD   Y1, Y0, Y0
	ADDQ     $32, SI
	ADDQ     $32, DI
	SUBQ     $16, CX
	JG       sixteenEntries

	VEXTRACTI128 $1, Y0, X1
	VPADDD       X1, X0, X0
	VPHADDD      X0, X0, X0
	VPHADDD      X0, X0, X0
	VMOVD        X0, AX
	MOVQ         AX, ret+56(FP)
	VZEROUPPER
	RET
