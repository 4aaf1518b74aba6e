package handlers

import (
	"bytes"
	_ "embed"
	"fmt"
	"net/http"

	"github.com/labstack/echo/v4"
	swaggerfiles "github.com/swaggo/files/v2"

	"dsrgd/openapi"
)

//go:embed docs.html
var docsPage []byte

// addDocs serves the API's description, and Swagger UI from the binary itself.
func (s *server) addDocs(e *echo.Echo) {
	// Each description gets the prefix by one replacement.
	describe := func(path string, data []byte, plain, prefixed string) {
		e.Match(reads, path, func(c echo.Context) error {
			if prefix := s.prefix(c); prefix != "" {
				return c.JSONBlob(http.StatusOK, bytes.Replace(data, []byte(plain), fmt.Appendf(nil, prefixed, prefix), 1))
			}
			return c.JSONBlob(http.StatusOK, data)
		})
	}
	describe("/openapi.json", openapi.V3, `"url": "/"`, `"url": %q`)
	describe("/swagger.json", openapi.V2, `{`, `{"basePath": %q,`)
	// The page's links are relative, so they hold under a prefix that the server was never told.
	for path, root := range map[string]string{"/docs": "./", "/docs/": "../"} {
		page := bytes.ReplaceAll(docsPage, []byte("ROOT/"), []byte(root))
		e.Match(reads, path, func(c echo.Context) error { return c.HTMLBlob(http.StatusOK, page) })
	}
	for _, name := range []string{"swagger-ui.css", "swagger-ui-bundle.js"} {
		e.Match(reads, "/docs/"+name, echo.StaticFileHandler(name, swaggerfiles.FS))
	}
}
