package handlers

import (
	"context"
	"net/http"

	"github.com/labstack/echo/v4"

	"dsrgd/api"
	"dsrgd/internal/format"
	"dsrgd/internal/survey"
	"dsrgd/internal/wire"
)

// @ID			createSurvey
// @Summary		Start searches for many parameter sets
// @Description	Runs ordinary jobs in passes of growing length, and drops each set once it is settled.
// @Tags		surveys
// @Param		request			body		api.SurveyRequest	true	"The sets, the template of their jobs, and the budget"
// @Param		Idempotency-Key	header		string				false	"Makes a retry return the same survey"	maxlength(255)
// @Success		202				{object}	api.Survey
// @Header		202				{string}	Location	"The survey's path"
// @Failure		default			{object}	api.Problem
// @Security	token
// @Router		/v1/surveys [post]
func (s *server) createSurvey(c echo.Context) error {
	key, err := idempotencyKey(c)
	if err != nil {
		return err
	}
	return s.gate.admit(c, func(ctx context.Context, p *pass) error {
		request, err := wire.Decode[api.SurveyRequest](p.body)
		if err != nil {
			return err
		}
		created, err := s.surveys.Submit(ctx, request, key)
		if err != nil {
			return err
		}
		s.locate(c, "/v1/surveys/"+created.ID)
		return c.JSON(http.StatusAccepted, created)
	})
}

// @ID			getSurvey
// @Summary		Get a survey with its table
// @Tags		surveys
// @Param		id		path		string	true	"The survey's id"
// @Param		wait	query		number	false	"Seconds to wait for the survey to end"	default(0)		minimum(0)	maximum(60)
// @Param		format	query		string	false	"csv gives the table alone"				default(json)	Enums(json, csv)
// @Success		200		{object}	api.Survey
// @Failure		default	{object}	api.Problem
// @Security	token
// @Router		/v1/surveys/{id} [get]
func (s *server) getSurvey(c echo.Context) error {
	ctx, id := c.Request().Context(), c.Param("id")
	timeout, err := waitTime(c)
	if err != nil {
		return err
	}
	if !wantsJSON(c) && c.QueryParam("format") != string(format.NameCSV) {
		return api.Problemf(api.CodeBadQuery, "format is %.40q; the table comes as json or csv, and the graphs from /v1/surveys/{id}/graphs", c.QueryParam("format"))
	}
	if timeout > 0 {
		waiting, cancel := context.WithCancel(ctx)
		defer cancel()
		defer context.AfterFunc(s.Lifetime, cancel)()
		if _, err := s.surveys.Wait(waiting, id, timeout); err != nil && s.Lifetime.Err() == nil {
			return err
		}
	}
	return s.gate.admit(c, func(ctx context.Context, _ *pass) error {
		found, err := s.surveys.Get(ctx, id)
		if err != nil {
			return err
		}
		if wantsJSON(c) {
			return c.JSON(http.StatusOK, found)
		}
		c.Response().Header().Set(echo.HeaderContentType, format.NameCSV.ContentType())
		nameFile(c, "attachment", "dsrg-survey-"+found.ID+"-table.csv")
		return survey.WriteCSV(patientWriter{c.Response()}, found.Results)
	})
}

// @ID			listSurveys
// @Summary		List the surveys, newest first
// @Tags		surveys
// @Param		state	query		api.State	false	"Only surveys in this state"
// @Param		limit	query		int			false	"The most surveys to return; a page holds at most 1000"	default(100)	minimum(1)
// @Param		cursor	query		string		false	"A next_cursor"
// @Success		200		{object}	api.SurveyList
// @Failure		default	{object}	api.Problem
// @Security	token
// @Router		/v1/surveys [get]
func (s *server) listSurveys(c echo.Context) error {
	state, err := stateFilter(c)
	if err != nil {
		return err
	}
	limit, err := pageSize(c, jobsPerPage)
	if err != nil {
		return err
	}
	list, err := s.surveys.List(c.Request().Context(), api.State(state), c.QueryParam("cursor"), limit)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, list)
}

// @ID			cancelSurvey
// @Summary		Stop a survey and its jobs, and keep what they found
// @Tags		surveys
// @Param		id		path		string	true	"The survey's id"
// @Success		200		{object}	api.Survey
// @Failure		default	{object}	api.Problem
// @Security	token
// @Router		/v1/surveys/{id}/cancel [post]
func (s *server) cancelSurvey(c echo.Context) error {
	cancelled, err := s.surveys.Cancel(c.Request().Context(), c.Param("id"))
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, cancelled)
}

// @ID			deleteSurvey
// @Summary		Remove an ended survey with its jobs and their graphs
// @Tags		surveys
// @Param		id	path	string	true	"The survey's id"
// @Success		204
// @Failure		default	{object}	api.Problem
// @Security	token
// @Router		/v1/surveys/{id} [delete]
func (s *server) deleteSurvey(c echo.Context) error {
	// Left half done, it would leave a table without its graphs.
	if err := s.surveys.Delete(context.WithoutCancel(c.Request().Context()), c.Param("id")); err != nil {
		return err
	}
	return c.NoContent(http.StatusNoContent)
}

// @ID			downloadSurveyGraphs
// @Summary		Download a survey's graphs as one file
// @Description	Each class once, in the order of the table, also during the run.
// @Tags		surveys
// @Param		id		path		string	true	"The survey's id"
// @Param		format	query		string	false	"json also gives each graph's parameters, id and group"	default(json)
// @Success		200		{object}	api.SurveyGraphs
// @Failure		default	{object}	api.Problem
// @Security	token
// @Router		/v1/surveys/{id}/graphs [get]
func (s *server) downloadSurveyGraphs(c echo.Context) (err error) {
	name := format.NameJSON
	if !wantsJSON(c) {
		if name, err = outputFormat(c, "format"); err != nil {
			return err
		}
	}
	graphs, err := s.surveys.Graphs(c.Request().Context(), c.Param("id"))
	if err != nil {
		return err
	}
	c.Response().Header().Set(echo.HeaderContentType, name.ContentType())
	nameFile(c, "attachment", "dsrg-survey-"+c.Param("id")+name.Extension())
	return survey.WriteGraphs(patientWriter{c.Response()}, name, graphs)
}
