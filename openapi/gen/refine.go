package main

import (
	"maps"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"

	"dsrgd/internal/format"
)

const jsonType = "application/json"

// refine adds what OpenAPI 3 can say and Swagger 2.0 cannot.
func refine(document *openapi3.T) {
	document.Servers = openapi3.Servers{{URL: "/"}}
	token := document.Components.SecuritySchemes["token"]
	token.Value = openapi3.NewSecurityScheme().WithType("http").WithScheme("bearer").
		WithDescription("Needed only if the server was started with a token.")
	for _, schema := range document.Components.Schemas {
		for _, property := range schema.Value.Properties {
			refineProperty(document, property.Value)
		}
	}
	for _, path := range document.Paths.Map() {
		for _, operation := range path.Operations() {
			refineErrors(operation)
			refineBody(operation)
			refineFormats(operation)
			refinePosted(operation)
			refineLaTeX(operation)
			if operation.Security != nil {
				operation.Security.With(openapi3.NewSecurityRequirement()) // the token is optional
			}
		}
	}
	keepGoNames(document)
}

func refineProperty(document *openapi3.T, property *openapi3.Schema) {
	if property == nil {
		return
	}
	if property.Format == "float64" {
		property.Format = "double"
	}
	if property.Items != nil {
		refineProperty(document, property.Items.Value)
	}
	if property.Nullable && len(property.AllOf) == 1 {
		// In 3.0, nullable needs a type beside it, and an enum must list null itself.
		target := document.Components.Schemas[strings.TrimPrefix(property.AllOf[0].Ref, "#/components/schemas/")].Value
		property.Type = target.Type
		if target.Enum != nil {
			property.AllOf, property.Enum = nil, append(append(property.Enum, target.Enum...), nil)
		}
	}
}

func refineErrors(operation *openapi3.Operation) {
	problem := operation.Responses.Default().Value
	problem.WithDescription("An error. Statuses 429 and 503 come with Retry-After.")
	problem.Content = openapi3.Content{"application/problem+json": problem.Content[jsonType]}
}

func binary() *openapi3.Schema { return openapi3.NewStringSchema().WithFormat("binary") }

func refineBody(operation *openapi3.Operation) {
	if operation.RequestBody == nil {
		return
	}
	body := operation.RequestBody.Value
	body.Extensions = nil
	if content := body.Content[jsonType]; content != nil {
		content.Examples = examples(operation.OperationID)
		return
	}
	upload := openapi3.NewObjectSchema().WithProperty("file", binary()).WithRequired([]string{"file"})
	body.Content = openapi3.Content{
		"application/octet-stream": openapi3.NewMediaType().WithSchema(binary()),
		"multipart/form-data":      openapi3.NewMediaType().WithSchema(upload),
		"text/plain":               {Schema: openapi3.NewStringSchema().NewRef(), Examples: examples(operation.OperationID)},
	}
}

// refineFormats lists the file formats that an operation reads and writes.
func refineFormats(operation *openapi3.Operation) {
	list := func(parameter string, names []format.Name) {
		schema := operation.Parameters.GetByInAndName("query", parameter).Schema.Value
		for _, name := range names {
			schema.Enum = append(schema.Enum, string(name))
		}
	}
	writes := func(parameter string, names []format.Name, types openapi3.Content) {
		list(parameter, names)
		for _, name := range format.OutputNames() {
			if mediaType, _, _ := strings.Cut(name.ContentType(), ";"); mediaType != jsonType {
				types[mediaType] = openapi3.NewMediaType().WithSchema(openapi3.NewStringSchema())
			}
		}
		maps.Copy(operation.Responses.Status(200).Value.Content, types)
	}
	switch operation.OperationID {
	case "classifyGraphs":
		list("format", format.InputNames())
	case "convertGraphs":
		list("format", format.InputNames())
		writes("to", format.OutputNames(), openapi3.Content{})
	case "writeFormula":
		operation.Responses.Status(200).Value.Content = openapi3.NewContentWithSchema(openapi3.NewStringSchema(), []string{"text/plain"})
	case "getSurvey":
		operation.Responses.Status(200).Value.Content["text/csv"] = openapi3.NewMediaType().WithSchema(openapi3.NewStringSchema())
	case "listGraphs", "downloadSurveyGraphs":
		writes("format", format.OutputNames(), openapi3.Content{})
	case "getGraph", "getKnownGraph":
		writes("format", append(format.OutputNames(), "svg"), openapi3.NewContentWithSchema(openapi3.NewStringSchema(), []string{"image/svg+xml"}))
	}
}
