package relax

import "golang.org/x/sys/cpu"

// available lists the kernels that this machine can run, the fastest first.
func available() (all []kernels) {
	if cpu.X86.HasAVX512BW {
		all = append(all, kernels{multiplyAVX512, gatherAVX512, pullAVX512, rollAVX512, roundAVX512})
	}
	if cpu.X86.HasAVX2 {
		all = append(all, kernels{multiplyAVX2, gatherAVX2, pullAVX2, rollAVX2, roundAVX2})
	}
	return append(all, portable)
}

//go:noescape
func multiplyAVX512(out, a, b []vector, plan []offset, n int)

//go:noescape
func gatherAVX512(out, in []vector, terms []term)

//go:noescape
func pullAVX512(pulls, multipliers, sums, entries []vector, constants []int16, cost *vector, c *pulling)

//go:noescape
func rollAVX512(entries, speeds, gradients, pulls []vector, c *rolling)

//go:noescape
func roundAVX512(rounded, entries []vector, c *rolling)

//go:noescape
func multiplyAVX2(out, a, b []vector, plan []offset, n int)

//go:noescape
func gatherAVX2(out, in []vector, terms []term)

//go:noescape
func pullAVX2(pulls, multipliers, sums, entries []vector, constants []int16, cost *vector, c *pulling)

//go:noescape
func rollAVX2(entries, speeds, gradients, pulls []vector, c *rolling)

//go:noescape
func roundAVX2(rounded, entries []vector, c *rolling)
