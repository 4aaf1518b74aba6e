package handlers

import (
	"context"

	"github.com/labstack/echo/v4"

	"dsrgd/api"
	"dsrgd/internal/wire"
)

// @ID			writeFormula
// @Summary		State a job's question for a SAT solver
// @Description	The DIMACS formula is satisfiable exactly when a graph with the job's parameters, group and orbit matrix exists. Its comments map variables to arcs.
// @Tags		jobs
// @Param		request	body		api.JobRequest	true	"A job with orbit_matrix, group, both or neither, or with automorphism and its fixed_points"
// @Success		200		{string}	string
// @Failure		default	{object}	api.Problem
// @Security	token
// @Router		/v1/cnf [post]
func (s *server) writeFormula(c echo.Context) error {
	return s.gate.admit(c, func(_ context.Context, p *pass) error {
		request, err := wire.Decode[api.JobRequest](p.body)
		if err != nil {
			return err
		}
		formula, err := wire.Formula(request)
		if err != nil {
			return err
		}
		c.Response().Header().Set(echo.HeaderContentType, echo.MIMETextPlainCharsetUTF8)
		nameFile(c, "attachment", "dsrg.cnf")
		return formula.Write(patientWriter{c.Response()})
	})
}
