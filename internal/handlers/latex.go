package handlers

import (
	"io"
	"net/http"

	"github.com/labstack/echo/v4"

	"dsrgd/api"
	"dsrgd/internal/analysis"
	"dsrgd/internal/format"
	"dsrgd/internal/search"
	"dsrgd/internal/wire"
)

// wantsLaTeX reads a query parameter that chooses between json and latex.
func wantsLaTeX(c echo.Context, parameter string) (bool, error) {
	name := format.Name(c.QueryParam(parameter))
	if name != "" && name != format.NameJSON && name != format.NameLaTeX {
		return false, api.Problemf(api.CodeBadQuery, "%s is %.40q; use json or latex", parameter, name)
	}
	return name == format.NameLaTeX, nil
}

func sendLaTeX(c echo.Context, text string) error {
	return c.Blob(http.StatusOK, format.NameLaTeX.ContentType(), []byte(text))
}

// orLaTeX serves a route with typeset where the query asks for format=latex.
func orLaTeX(plain, typeset echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		latex, err := wantsLaTeX(c, "format")
		switch {
		case err != nil:
			return err
		case latex:
			return typeset(c)
		}
		return plain(c)
	}
}

// typesetGroups gives a job's table of groups as it stands.
func (s *server) typesetGroups(c echo.Context) error {
	if c.QueryParam("wait") != "" {
		return api.Problemf(api.CodeBadQuery, "wait does not go with format=latex; wait for the job first")
	}
	job, err := s.Queue.Get(c.Request().Context(), c.Param("id"))
	if err != nil {
		return err
	}
	claim := "% Not exhaustive: there may be more graphs.\n"
	if job.Exhaustive {
		claim = "% Exhaustive: these are all the graphs that the request admits.\n"
	}
	return sendLaTeX(c, claim+wire.LaTeXGroups(wire.Job(job).Groups))
}

// typesetOrbitMatrices gives all of a job's orbit matrices as one file.
func (s *server) typesetOrbitMatrices(c echo.Context) error {
	const pageSize = 100
	c.Response().Header().Set(echo.HeaderContentType, format.NameLaTeX.ContentType())
	for cursor, more := "", true; more; {
		page, err := s.Queue.Sources(c.Request().Context(), c.Param("id"), cursor, pageSize)
		if err != nil {
			return err
		}
		matrices := make([]api.OrbitMatrix, len(page.Items))
		for i, stored := range page.Items {
			source, err := search.ReadSource(stored.Data)
			if err != nil {
				return err
			}
			matrices[i] = wire.OrbitMatrix(*source.Matrix)
		}
		if _, err := io.WriteString(patientWriter{c.Response()}, analysis.LaTeXMatrices(matrices)); err != nil {
			return err
		}
		cursor, more = page.Next, page.More
	}
	return nil
}
