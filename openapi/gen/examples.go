package main

import (
	"strings"

	"github.com/getkin/kin-openapi/openapi3"

	"dsrgd/api"
)

// The smallest DSRG, and its orbit matrix under Z_3.
var (
	smallParams = &api.Params{V: 6, K: 2, T: 1, Lambda: 0, Mu: 1}
	smallGraph  = api.Graph{Adjacency: api.Rows{{2, 3}, {4, 5}, {0, 1}, {4, 5}, {0, 1}, {2, 3}}}
	smallMatrix = api.OrbitMatrix{OrbitLengths: []int{3, 3}, Matrix: api.Rows{{1, 1}, {1, 1}}}
)

const smallFile = "001100\n000011\n110000\n000011\n110000\n001100\n"

// examples gives the request bodies of an operation. The handlers' tests post each.
func examples(operationID string) openapi3.Examples {
	var byName map[string]*openapi3.Example
	switch operationID {
	case "validateOrbitMatrix":
		byName = one(openapi3.NewExample(api.ValidateRequest{Params: smallParams, OrbitMatrix: smallMatrix}))
	case "verifyGraph", "analyzeGraph", "deriveOrbitMatrices":
		byName = one(openapi3.NewExample(api.AnalyzeRequest{Graph: smallGraph}))
	case "classifyGraphs", "convertGraphs":
		byName = one(openapi3.NewExample(smallFile))
	case "writeFormula":
		byName = one(openapi3.NewExample(api.JobRequest{Params: smallParams, OrbitMatrix: &smallMatrix}))
	case "createSurvey":
		small := &api.SurveyFilter{VMax: new(12)}
		byName = map[string]*openapi3.Example{
			"a graph for each set": openapi3.NewExample(api.SurveyRequest{Filter: small, Budget: &api.SurveyBudget{MaxSeconds: new(60.0)}}),
			"the primes that can act": openapi3.NewExample(api.SurveyRequest{
				Filter: small, Job: &api.SurveyJob{Automorphism: &api.SurveyAutomorphism{}, Method: api.MethodExact},
			}),
		}
	case "createJob":
		params := &api.Params{V: 12, K: 5, T: 3, Lambda: 2, Mu: 2}
		byName = map[string]*openapi3.Example{
			"all graphs with these parameters": openapi3.NewExample(api.JobRequest{Params: params, Method: api.MethodExact}),
			"from an automorphism":             openapi3.NewExample(api.JobRequest{Params: params, Automorphism: &api.Automorphism{Order: 2}}),
			"from a group":                     openapi3.NewExample(api.JobRequest{Params: smallParams, Group: &api.Group{Cycles: "(1,2,3)(4,5,6)"}}),
			"from an orbit matrix":             openapi3.NewExample(api.JobRequest{Params: smallParams, OrbitMatrix: &smallMatrix}),
			"from graphs":                      openapi3.NewExample(api.JobRequest{FromGraphs: &api.FromGraphs{Graphs: []api.Graph{smallGraph}}}),
		}
	}
	refs := openapi3.Examples{}
	for name, example := range byName {
		example.Summary = name
		refs[strings.ReplaceAll(name, " ", "_")] = &openapi3.ExampleRef{Value: example}
	}
	return refs
}

func one(example *openapi3.Example) map[string]*openapi3.Example {
	return map[string]*openapi3.Example{"six vertices": example}
}
