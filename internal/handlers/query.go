package handlers

import (
	"net/url"
	"slices"
	"strconv"

	"github.com/labstack/echo/v4"

	"dsrgd/api"
)

// allowQuery refuses any other query parameter, so that a misspelt one cannot
// pass unnoticed.
func allowQuery(names []string) echo.MiddlewareFunc {
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			query, err := url.ParseQuery(c.QueryString())
			if err != nil {
				return api.Problemf(api.CodeBadQuery, "the query is unreadable: %v", err)
			}
			for name := range query {
				if !slices.Contains(names, name) {
					return api.Problemf(api.CodeBadQuery, "unknown query parameter %.40q; this route takes %q", name, names)
				}
			}
			return next(c)
		}
	}
}

// queryInt reads a whole number of at least least, or gives the fallback.
func queryInt(c echo.Context, name string, least, fallback int) (int, error) {
	text := c.QueryParam(name)
	if text == "" {
		return fallback, nil
	}
	value, err := strconv.Atoi(text)
	if err != nil || value < least {
		return 0, api.Problemf(api.CodeBadQuery, "%s is %.40q, but must be a whole number of at least %d", name, text, least)
	}
	return value, nil
}

// queryBool reads true or false, and gives false if there is neither.
func queryBool(c echo.Context, name string) (bool, error) {
	text := c.QueryParam(name)
	value, err := strconv.ParseBool(text)
	if err != nil && text != "" {
		return false, api.Problemf(api.CodeBadQuery, "%s is %.40q, but must be true or false", name, text)
	}
	return value, nil
}

// pageSize reads ?limit=, and lowers one that is too high: the cursor fetches the rest.
func pageSize(c echo.Context, fallback int) (int, error) {
	limit, err := queryInt(c, "limit", 1, fallback)
	return min(limit, api.MaxPageSize), err
}
