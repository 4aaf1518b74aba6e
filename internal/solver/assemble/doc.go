// Package assemble holds the methods that construct graphs: from the parameters alone, by
// the mechanisms of package construct, and from given graphs, by switching.
//
// Each searches for the inputs that its mechanism lacks. Neither proves anything.
package assemble
