package main

import (
	"strings"

	"github.com/getkin/kin-openapi/openapi3"
)

// An operation that was released with no query parameters gets its new ones in words
// only: a generator would add an argument for them, and so break every call.

// refinePosted says which operations take their graph as a file too.
func refinePosted(operation *openapi3.Operation) {
	fields, takesFile := map[string]string{
		"analyzeGraph":        "",
		"verifyGraph":         ", and `?params=36,10,5,2,3` gives the parameters",
		"deriveOrbitMatrices": ", and `?primes=2,3` gives the primes",
	}[operation.OperationID]
	if takesFile {
		operation.RequestBody.Value.Content["application/octet-stream"] = openapi3.NewMediaType().WithSchema(binary())
		describe(operation, "The body may also be a file of one graph. Then `?format=` names its format"+fields+".")
	}
}

// refineLaTeX says which operations can answer in LaTeX. Their responses stay JSON alone: a
// second type would change what a generated TypeScript call returns.
func refineLaTeX(operation *openapi3.Operation) {
	choice := func(name, description string) {
		schema := openapi3.NewStringSchema().WithEnum("json", "latex").WithDefault("json")
		operation.AddParameter(openapi3.NewQueryParameter(name).WithDescription(description).WithSchema(schema))
	}
	switch operation.OperationID {
	case "validateOrbitMatrix":
		describe(operation, "`orbit_matrix.matrix` may also be a string of text or LaTeX, here and in a job. With `?to=latex` the answer is the matrix in LaTeX.")
	case "deriveOrbitMatrices":
		describe(operation, "With `?to=latex` the answer is the matrices in LaTeX.")
	case "classifyGraphs":
		choice("to", "latex gives the table of groups")
	case "getJob":
		choice("format", "latex gives the table of groups")
	case "listOrbitMatrices":
		choice("format", "latex gives all the matrices as one file")
	}
}

func describe(operation *openapi3.Operation, sentence string) {
	operation.Description = strings.TrimSpace(operation.Description + " " + sentence)
}
