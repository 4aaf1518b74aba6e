//go:build !amd64

package relax

func available() []kernels { return []kernels{portable} }
