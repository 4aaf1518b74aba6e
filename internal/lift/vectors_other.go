//go:build !amd64

package lift

func advance(before, own []uint16, x, y uint16) bool { return advancePortable(before, own, x, y) }
