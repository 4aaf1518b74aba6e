package main

import (
	"fmt"
	"strings"

	"github.com/getkin/kin-openapi/openapi3"
)

// keepGoNames prevents clashes in a client that oapi-codegen generates. When two enums share
// a value it renames the constants of both, which would break the programs that use the older.
func keepGoNames(document *openapi3.T) {
	for name, schema := range document.Components.Schemas {
		for field, property := range schema.Value.Properties {
			if name != "Job" && property.Value != nil && property.Value.Nullable && property.Value.Enum != nil {
				prefixConstants(name+camel(field), property.Value)
			}
		}
	}
	prefixConstants("ListSurveys", document.Paths.Value("/v1/surveys").Get.Parameters.GetByInAndName("query", "state").Schema.Value)
	prefixConstants("ListParameters", document.Paths.Value("/v1/parameters").Get.Parameters.GetByInAndName("query", "status").Schema.Value)

	// A released name of a type stays.
	const released, current = "ParameterList", "ParameterTable"
	document.Components.Schemas[released] = document.Components.Schemas[current]
	delete(document.Components.Schemas, current)
	document.Paths.Value("/v1/parameters").Get.Responses.Status(200).Value.Content[jsonType].Schema.Ref = "#/components/schemas/" + released

	// The generator calls the query params too.
	set := document.Paths.Value("/v1/parameters/{params}/graph").Get.Parameters.GetByInAndName("path", "params")
	set.Extensions = map[string]any{"x-go-name": "set"}
}

func prefixConstants(prefix string, enum *openapi3.Schema) {
	names := make([]string, len(enum.Enum))
	for i, value := range enum.Enum {
		if value == nil {
			value = "null"
		}
		names[i] = prefix + camel(fmt.Sprint(value))
	}
	enum.Extensions = map[string]any{"x-enum-varnames": names}
}

func camel(snake string) (name string) {
	for word := range strings.SplitSeq(snake, "_") {
		name += strings.ToUpper(word[:1]) + word[1:]
	}
	return name
}
