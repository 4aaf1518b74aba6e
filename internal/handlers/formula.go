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
// @Param		break_symmetry	query	bool	false	"Keep only some labellings of each graph, which speeds up a refutation"
// @Success		200		{string}	string
// @Failure		default	{object}	api.Problem
// @Security	token
// @Router		/v1/cnf [post]
func (s *server) writeFormula(c echo.Context) error {
	breakSymmetry, err := queryBool(c, "break_symmetry")
	if err != nil {
		return err
	}
	return s.gate.admit(c, func(_ context.Context, p *pass) error {
		request, err := wire.Decode[api.JobRequest](p.body)
		if err != nil {
			return err
		}
		formula, err := wire.Formula(request, breakSymmetry)
		if err != nil {
			return err
		}
		c.Response().Header().Set(echo.HeaderContentType, echo.MIMETextPlainCharsetUTF8)
		nameFile(c, "attachment", "dsrg.cnf")
		return formula.Write(patientWriter{c.Response()})
	})
}
