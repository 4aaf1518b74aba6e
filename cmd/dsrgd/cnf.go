package main

import (
	"errors"
	"fmt"
	"os"

	"dsrgd/api"
	"dsrgd/internal/cnf"
	"dsrgd/internal/wire"
)

type cnfCommand struct {
	Job    string `arg:"" help:"A file with the body of POST /v1/jobs, or - for standard input."`
	Model  string `placeholder:"FILE" help:"A SAT solver's output, or - for standard input: write its graph, or exit with 1 if it says there is none."`
	Format string `default:"digraph6" help:"The graph's format: ${outputs}."`

	BreakSymmetry bool `help:"Keep only some labellings of each graph, which speeds up a refutation. Give it with --model too."`
}

func (c *cnfCommand) Run() error {
	err := c.write()
	if err != nil && !errors.Is(err, cnf.ErrUnsatisfiable) {
		return exitError{err, 2}
	}
	return err
}

func (c *cnfCommand) write() error {
	name, err := outputName(c.Format)
	if err != nil {
		return fmt.Errorf("--format: %w", err)
	}
	if c.Job == "-" && c.Model == "-" {
		return errors.New("the job and the model cannot both come from standard input")
	}
	request, err := readBody[api.JobRequest](c.Job)
	if err != nil {
		return err
	}
	formula, err := wire.Formula(request, c.BreakSymmetry)
	if err != nil {
		return err
	}
	if c.Model == "" {
		return formula.Write(os.Stdout)
	}
	in := os.Stdin
	if c.Model != "-" {
		if in, err = os.Open(c.Model); err != nil {
			return err
		}
		defer in.Close()
	}
	g, err := formula.Decode(in)
	if err != nil {
		return err
	}
	return printGraph(g, name)
}
