// Package results holds what dsrgd's own searches found. README.md describes the files.
package results

import _ "embed" // for the files

// Graphs has one line of JSON for each graph.
//
//go:embed open-sets.jsonl
var Graphs []byte
