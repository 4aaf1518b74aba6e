package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	"dsrgd/api"
	"dsrgd/internal/digraph"
	"dsrgd/internal/filter"
	"dsrgd/internal/format"
	"dsrgd/internal/wire"
)

// exitError ends the program with a status other than 1.
type exitError struct {
	error
	code int
}

func (e exitError) ExitCode() int { return e.code }

// source is the input of a filter.
type source struct {
	File    string `arg:"" help:"A file of graphs, packed or not, or - for standard input."`
	Format  string `placeholder:"NAME" help:"The file's format, detected if absent: ${inputs}."`
	Workers int    `placeholder:"N" help:"Cores to use. Default: all."`
}

// styles chooses the form of a filter's answers.
type styles struct {
	JSON    bool `name:"json" xor:"style" help:"Write what the route answers."`
	Summary bool `xor:"style" help:"Write only the counts."`
}

func (s styles) style(latex bool) filter.Style {
	switch {
	case s.JSON:
		return filter.JSON
	case s.Summary:
		return filter.Summary
	case latex:
		return filter.LaTeX
	}
	return filter.Table
}

// run gives use the filter. Its faults end the program with 2, since 1 is a verdict.
func (s source) run(style filter.Style, use func(filter.Filter) error) error {
	f := filter.Filter{In: os.Stdin, Out: os.Stdout, Style: style, Workers: s.Workers}
	if s.Workers < 0 || s.Workers > maxWorkers {
		return exitError{fmt.Errorf("--workers is %d, but must be from 1 to %d", s.Workers, maxWorkers), 2}
	}
	var err error
	if s.Format != "" {
		if f.Format, err = format.ParseName(s.Format); err != nil {
			return exitError{fmt.Errorf("--format: %w", err), 2}
		}
	}
	name := "standard input"
	if s.File != "-" {
		file, err := os.Open(s.File)
		if err != nil {
			return exitError{err, 2}
		}
		defer file.Close()
		f.In, name = file, s.File
	}
	tuneFilterMemory()
	if err = use(f); errors.Is(err, context.Canceled) {
		return exitError{errors.New("interrupted"), 2}
	} else if err != nil {
		return exitError{fmt.Errorf("%s: %w", name, err), 2}
	}
	return nil
}

type verifyCommand struct {
	source
	styles
	Params string `placeholder:"V,K,T,L,M" help:"The parameters that every graph must have. Default: each graph's own."`
}

func (c *verifyCommand) Run(ctx context.Context) error {
	var params *digraph.Params
	if c.Params != "" {
		p, err := wire.ParseParams(c.Params)
		if err != nil {
			return exitError{fmt.Errorf("--params: %w", err), 2}
		}
		params = &p
	}
	failed := 0
	err := c.run(c.style(false), func(f filter.Filter) (err error) {
		failed, err = f.Verify(ctx, params)
		return err
	})
	if err == nil && failed > 0 {
		return fmt.Errorf("%d of the graphs failed", failed)
	}
	return err
}

type classifyCommand struct {
	source
	styles
	LaTeX bool `name:"latex" xor:"style" help:"Write the table of groups in LaTeX."`
}

func (c *classifyCommand) Run(ctx context.Context) error {
	return c.run(c.style(c.LaTeX), func(f filter.Filter) error { return f.Classify(ctx) })
}

type deriveCommand struct {
	source
	styles
	LaTeX  bool  `name:"latex" xor:"style" help:"Write the matrices in LaTeX."`
	Primes []int `placeholder:"P" help:"The orders of the subgroups. Default: all primes that divide the group's order."`
	Orders []int `placeholder:"N" help:"Also the subgroups of these composite orders."`
}

func (c *deriveCommand) Run(ctx context.Context) error {
	return c.run(c.style(c.LaTeX), func(f filter.Filter) error {
		return f.Derive(ctx, api.DeriveRequest{Primes: c.Primes, Orders: c.Orders})
	})
}

type convertCommand struct {
	source
	To string `required:"" placeholder:"NAME" help:"The format to write: ${outputs}."`
}

func (c *convertCommand) Run(ctx context.Context) error {
	to, err := outputName(c.To)
	if err != nil {
		return exitError{fmt.Errorf("--to: %w", err), 2}
	}
	return c.run(filter.Table, func(f filter.Filter) error { return f.Convert(ctx, to) })
}

func outputName(text string) (format.Name, error) {
	name, err := format.ParseName(text)
	if err != nil {
		return "", err
	}
	return name, name.CheckOutput()
}
