package handlers

import (
	"cmp"
	"fmt"
	"net/http"
	"regexp"
	"strings"

	"github.com/labstack/echo/v4"
)

// pathForm admits only a path of this host, in characters that need no escaping in a header or in JSON.
var pathForm = regexp.MustCompile(`^(/[A-Za-z0-9_~%@+=:,.-]+)*$`)

// ParseBasePath checks the path under which a proxy shows the server, and drops its last slash.
func ParseBasePath(text string) (string, error) {
	path := strings.TrimSuffix(text, "/")
	if !pathForm.MatchString(path) {
		return "", fmt.Errorf("%.80q is no path such as /user/ada/proxy/8080", text)
	}
	return path, nil
}

// prefix is what the client must put before the server's own paths.
func (s *server) prefix(c echo.Context) string {
	forwarded, _ := ParseBasePath(c.Request().Header.Get("X-Forwarded-Prefix"))
	return cmp.Or(s.BasePath, forwarded)
}

// locate says where something new can be found.
func (s *server) locate(c echo.Context, path string) {
	c.Response().Header().Set(echo.HeaderLocation, s.prefix(c)+path)
}

// stripPrefix serves a proxy that passes its prefix on, as JupyterHub does for a service.
func (s *server) stripPrefix(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		url, prefix := c.Request().URL, s.prefix(c)
		rest, found := strings.CutPrefix(url.EscapedPath(), prefix)
		switch {
		case prefix == "" || !found:
		case rest == "":
			// The page's links are relative to the slash.
			return c.Redirect(http.StatusTemporaryRedirect, prefix+"/")
		case rest[0] == '/':
			if stripped, err := url.Parse("/." + rest); err == nil {
				url.Path, url.RawPath = stripped.Path, stripped.RawPath
			}
		}
		return next(c)
	}
}
