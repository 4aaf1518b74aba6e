package handlers

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"mime"
	"mime/multipart"

	"github.com/labstack/echo/v4"

	"dsrgd/api"
	"dsrgd/internal/analysis"
	"dsrgd/internal/digraph"
	"dsrgd/internal/format"
	"dsrgd/internal/wire"
)

// @ID			classifyGraphs
// @Summary		Sort a file of graphs into isomorphism classes
// @Description	The file is the raw body, or the one file of a multipart upload.
// @Tags		graphs
// @Accept		octet-stream
// @Param		file	body		string	true	"One or many graphs"
// @Param		format	query		string	false	"The file's format, detected if absent"
// @Success		200		{object}	api.Classification
// @Failure		default	{object}	api.Problem
// @Security	token
// @Router		/v1/graphs/classify [post]
func (s *server) classify(c echo.Context) error {
	latex, err := wantsLaTeX(c, "to")
	if err != nil {
		return err
	}
	return s.gate.admit(c, func(ctx context.Context, p *pass) error {
		graphs, err := readGraphs(ctx, c, p, api.MaxVerticesClassify)
		if err != nil {
			return err
		}
		classification, err := analysis.Classify(ctx, graphs)
		if err != nil {
			return err
		}
		if latex {
			return sendLaTeX(c, wire.LaTeXGroups(classification.Groups))
		}
		return sendClassification(c, classification)
	})
}

// sendClassification encodes one graph at a time: a million would take a buffer
// larger than all else that the request holds.
func sendClassification(c echo.Context, answer api.Classification) error {
	c.Response().Header().Set(echo.HeaderContentType, echo.MIMEApplicationJSON)
	out := bufio.NewWriter(patientWriter{c.Response()})
	encoder := json.NewEncoder(out)
	fmt.Fprintf(out, `{"count":%d,"classes":%d,"groups":`, answer.Count, answer.Classes)
	err := encoder.Encode(answer.Groups)
	fmt.Fprint(out, `,"graphs":[`)
	for i := 0; i < len(answer.Graphs) && err == nil; i++ {
		if i > 0 {
			fmt.Fprint(out, ",")
		}
		err = encoder.Encode(&answer.Graphs[i])
	}
	fmt.Fprintln(out, "]}")
	return errors.Join(err, out.Flush())
}

// @ID			convertGraphs
// @Summary		Write a file of graphs in another format
// @Description	The file is the raw body, or the one file of a multipart upload.
// @Tags		graphs
// @Accept		octet-stream
// @Param		file	body		string	true	"One or many graphs"
// @Param		to		query		string	true	"The format to write"
// @Param		format	query		string	false	"The file's format, detected if absent"
// @Success		200		{object}	api.GraphFile
// @Failure		default	{object}	api.Problem
// @Security	token
// @Router		/v1/graphs/convert [post]
func (s *server) convert(c echo.Context) error {
	to, err := outputFormat(c, "to")
	if err != nil {
		return err
	}
	return s.gate.admit(c, func(ctx context.Context, p *pass) error {
		graphs, err := readGraphs(ctx, c, p, api.MaxVerticesVerify)
		if err != nil {
			return err
		}
		// The time limit is for reading the file. The answer goes at the client's pace.
		return download(c, "graphs", to, func(yield func(*digraph.Graph, error) bool) {
			for _, g := range graphs {
				if !yield(g, c.Request().Context().Err()) {
					return
				}
			}
		})
	})
}

func readGraphs(ctx context.Context, c echo.Context, p *pass, maxOrder int) ([]*digraph.Graph, error) {
	options := format.Options{MaxOrder: maxOrder, MaxUnpacked: api.MaxBodyBytes}
	if name := c.QueryParam("format"); name != "" {
		var err error
		if options.Format, err = format.ParseName(name); err == nil {
			err = options.Format.CheckInput()
		}
		if err != nil {
			return nil, api.Problemf(api.CodeBadQuery, "format: %v", err)
		}
	}
	file, err := uploadedFile(c.Request().Header.Get(echo.HeaderContentType), p.body)
	if err != nil {
		return nil, api.Problemf(api.CodeUnreadable, "the multipart upload is unreadable: %v", err)
	}
	// A short file can describe many or large graphs, so it must first fit in little memory.
	light := options
	light.MaxGraphs, light.MaxBytes, light.MaxUnpacked = 20_000, 16<<20, 8*smallBody
	graphs, err := format.Read(ctx, file, light)
	if errors.Is(err, format.ErrTooLarge) {
		if err := p.becomeHeavy(ctx); err != nil {
			return nil, err
		}
		graphs, err = format.Read(ctx, file, options)
	}
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case errors.Is(err, format.ErrTooLarge):
		return nil, api.Problemf(api.CodeTooLarge, "%v", err)
	case err != nil:
		return nil, api.Problemf(api.CodeUnreadable, "%v", err)
	}
	return graphs, nil
}

// uploadedFile is the only part of a multipart body, or else the body itself.
func uploadedFile(contentType string, body []byte) ([]byte, error) {
	mediaType, attributes, _ := mime.ParseMediaType(contentType)
	if mediaType != echo.MIMEMultipartForm {
		return body, nil
	}
	parts := multipart.NewReader(bytes.NewReader(body), attributes["boundary"])
	part, err := parts.NextPart()
	if err != nil {
		return nil, fmt.Errorf("no file was found in it (%w); with curl, use -F file=@FILE", err)
	}
	file := bytes.NewBuffer(make([]byte, 0, len(body)+bytes.MinRead))
	if _, err := file.ReadFrom(part); err != nil {
		return nil, err
	}
	if _, err := parts.NextPart(); !errors.Is(err, io.EOF) {
		return nil, errors.New("it goes on after its first part; send one file, and options in the query")
	}
	return file.Bytes(), nil
}
