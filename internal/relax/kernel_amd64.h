// The loops of kernel.go, for registers V0 to V15 of WIDTH bytes. Each runs once for every WIDTH
// bytes of a vector, with their place in R14.

#include "go_asm.h"
#include "textflag.h"

#define VECTOR (2*const_Lanes)

#define NEXT_PART(start) \
	ADDQ $WIDTH, R14  \
	CMPQ R14, $VECTOR \
	JB   start        \
	VZEROUPPER        \
	RET

#define CLEAR(v) VPSUBW v, v, v

// SUMMAND adds V8 times the vector of b whose offset is lowest in a word of four, and drops that offset.
#define SUMMAND(word, sum) \
	MOVWLZX   word, AX           \
	SHRQ      $16, word          \
	VPMULHRSW (BX)(AX*8), V8, V9 \
	VPADDW    V9, sum, sum

#define DELIVER(place, sum) \
	MOVWLZX place(R9), AX        \
	VPADDW  (DI)(AX*8), sum, sum \
	MOVE    sum, (DI)(AX*8)

TEXT MULTIPLY(SB), NOSPLIT, $0-104
	XORQ R14, R14

part:
	MOVQ out_base+0(FP), DI
	MOVQ a_base+24(FP), DX
	MOVQ b_base+48(FP), BX
	ADDQ R14, DI
	ADDQ R14, DX
	ADDQ R14, BX
	MOVQ plan_base+72(FP), SI
	MOVQ plan_len+80(FP), R8
	LEAQ (SI)(R8*2), R8
	JMP  more

entries:
	MOVQ SI, R9
	ADDQ $16, SI
	MOVQ n+96(FP), CX
	CLEAR(V0)
	CLEAR(V1)
	CLEAR(V2)
	CLEAR(V3)
	CLEAR(V4)
	CLEAR(V5)
	CLEAR(V6)
	CLEAR(V7)

summands:
	MOVWLZX (SI), AX
	MOVQ    2(SI), R10
	MOVQ    10(SI), R11
	MOVE    (DX)(AX*8), V8
	SUMMAND(R10, V0)
	SUMMAND(R10, V1)
	SUMMAND(R10, V2)
	SUMMAND(R10, V3)
	SUMMAND(R11, V4)
	SUMMAND(R11, V5)
	SUMMAND(R11, V6)
	SUMMAND(R11, V7)
	ADDQ    $18, SI
	DECQ    CX
	JG      summands

	DELIVER(0, V0)
	DELIVER(2, V1)
	DELIVER(4, V2)
	DELIVER(6, V3)
	DELIVER(8, V4)
	DELIVER(10, V5)
	DELIVER(12, V6)
	DELIVER(14, V7)

more:
	CMPQ SI, R8
	JB   entries
	NEXT_PART(part)

TEXT GATHER(SB), NOSPLIT, $0-72
	XORQ R14, R14

part:
	MOVQ out_base+0(FP), DI
	MOVQ in_base+24(FP), BX
	ADDQ R14, DI
	ADDQ R14, BX
	MOVQ terms_base+48(FP), SI
	MOVQ terms_len+56(FP), CX
	JMP  more

	// A run of terms for one place is added up in V0.
run:
	MOVWLZX term_to(SI), DX
	MOVE    (DI)(DX*8), V0

summand:
	MOVWLZX      term_from(SI), AX
	VPBROADCASTW term_factor(SI), V1
	VPMULHRSW    (BX)(AX*8), V1, V1
	VPADDW       V1, V0, V0
	ADDQ         $term__size, SI
	DECQ         CX
	JZ           deliver
	CMPW         DX, term_to(SI)
	JE           summand

deliver:
	MOVE V0, (DI)(DX*8)

more:
	TESTQ CX, CX
	JG    run
	NEXT_PART(part)

TEXT PULL(SB), NOSPLIT, $0-136
	MOVQ         c+128(FP), AX
	VPBROADCASTW pulling_linear(AX), V8
	VPBROADCASTW pulling_limit(AX), V9
	VPBROADCASTW pulling_gain(AX), V11
	VPBROADCASTW pulling_rate(AX), V12
	CLEAR(V13)
	VPSUBW       V9, V13, V10
	MOVQ         pulls_base+0(FP), DI
	MOVQ         multipliers_base+24(FP), R8
	MOVQ         sums_base+48(FP), R9
	MOVQ         entries_base+72(FP), BX
	MOVQ         cost+120(FP), DX
	XORQ         R14, R14

part:
	MOVQ constants_base+96(FP), SI
	MOVQ constants_len+104(FP), CX
	MOVQ R14, AX
	MOVE (DX)(R14*1), V7
	JMP  more

equation:
	MOVE         (BX)(AX*1), V0
	VPSRAW       $3, V0, V0
	VPMULLW      V8, V0, V0
	VPADDW       (R9)(AX*1), V0, V0
	MOVE         V13, (R9)(AX*1)
	VPBROADCASTW (SI), V1
	VPADDW       V1, V0, V0
	VPMAXSW      V10, V0, V0
	VPMINSW      V9, V0, V0
	VPMULHRSW    V0, V0, V1
	VPADDSW      V1, V7, V7
	VPSLLW       $3, V0, V0
	VPMULHRSW    V11, V0, V0
	VPMULHRSW    V12, V0, V1
	VPADDSW      (R8)(AX*1), V1, V1
	MOVE         V1, (R8)(AX*1)
	VPADDSW      V0, V1, V1
	MOVE         V1, (DI)(AX*1)
	ADDQ         $VECTOR, AX
	ADDQ         $2, SI

more:
	DECQ CX
	JGE  equation
	MOVE V7, (DX)(R14*1)
	NEXT_PART(part)

TEXT ROLL(SB), NOSPLIT, $0-104
	MOVQ         c+96(FP), AX
	VPBROADCASTW rolling_linear(AX), V6
	VPBROADCASTW rolling_momentum(AX), V7
	VPBROADCASTW rolling_push(AX), V8
	VPBROADCASTW rolling_middle(AX), V9
	VPBROADCASTW rolling_speed(AX), V10
	VPBROADCASTW rolling_low(AX), V12
	VPBROADCASTW rolling_high(AX), V13
	CLEAR(V14)
	VPSUBW       V10, V14, V11
	MOVQ         entries_base+0(FP), DI
	MOVQ         speeds_base+24(FP), R8
	MOVQ         gradients_base+48(FP), R9
	MOVQ         pulls_base+72(FP), BX
	XORQ         R14, R14

part:
	MOVQ entries_len+8(FP), CX
	MOVQ R14, AX
	JMP  more

unknown:
	MOVE      (DI)(AX*1), V0
	VPMULHRSW (R8)(AX*1), V7, V1
	VPSUBW    V9, V0, V2
	VPMULHRSW V8, V2, V2
	VPADDW    V2, V1, V1
	MOVE      (BX)(AX*1), V2
	VPSRAW    $3, V2, V2
	VPMULLW   V6, V2, V2
	VPADDW    (R9)(AX*1), V2, V2
	MOVE      V14, (R9)(AX*1)
	VPSUBW    V2, V14, V2
	VPADDSW   V2, V1, V1
	VPMAXSW   V11, V1, V1
	VPMINSW   V10, V1, V1
	VPADDW    V0, V1, V1
	VPMAXSW   V12, V1, V1
	VPMINSW   V13, V1, V1
	MOVE      V1, (DI)(AX*1)
	VPSUBW    V0, V1, V1
	MOVE      V1, (R8)(AX*1)
	ADDQ      $VECTOR, AX

more:
	DECQ CX
	JGE  unknown
	NEXT_PART(part)

TEXT ROUND(SB), NOSPLIT, $0-56
	MOVQ         c+48(FP), AX
	VPBROADCASTW rolling_low(AX), V12
	VPBROADCASTW rolling_high(AX), V13
	VPSUBW       V12, V13, V11
	VPADDW       V12, V13, V10
	MOVQ         rounded_base+0(FP), DI
	MOVQ         entries_base+24(FP), BX
	XORQ         R14, R14

part:
	MOVQ entries_len+32(FP), CX
	MOVQ R14, AX
	JMP  more

	// V0 becomes −1 where twice the entry is above the sum of the bounds, and 0 elsewhere.
unknown:
	VPSUBW  (BX)(AX*1), V10, V0
	VPSUBW  (BX)(AX*1), V0, V0
	VPSRAW  $15, V0, V0
	VPMULLW V11, V0, V0
	VPSUBW  V0, V12, V0
	MOVE    V0, (DI)(AX*1)
	ADDQ    $VECTOR, AX

more:
	DECQ CX
	JGE  unknown
	NEXT_PART(part)
