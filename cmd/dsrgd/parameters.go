package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"strings"
	"text/tabwriter"

	"dsrgd/api"
	"dsrgd/internal/analysis"
	"dsrgd/internal/digraph"
	"dsrgd/internal/format"
	"dsrgd/internal/wire"
)

type parametersCommand struct {
	Params string `arg:"" help:"v,k,t,lambda,mu, as in 36,10,5,2,3."`
	Graph  bool   `help:"Write a graph with these parameters, or exit with 1 if none is known."`
	Format string `default:"digraph6" help:"The graph's format: ${outputs}."`
	JSON   bool   `name:"json" help:"Write what the route answers."`
}

func (c *parametersCommand) Run(ctx context.Context) error {
	p, err := wire.ParseParams(c.Params)
	if err != nil {
		return exitError{err, 2}
	}
	name, err := outputName(c.Format)
	if err != nil {
		return exitError{fmt.Errorf("--format: %w", err), 2}
	}
	encoder := json.NewEncoder(os.Stdout)
	encoder.SetEscapeHTML(false)
	switch {
	case c.Graph && c.JSON:
		known, err := analysis.KnownGraph(ctx, p)
		if err != nil {
			return err
		}
		return encoder.Encode(known)
	case c.Graph:
		return printWitness(p, name)
	case c.JSON:
		return encoder.Encode(analysis.Parameters(p))
	}
	return printParameters(analysis.Parameters(p))
}

func printWitness(p digraph.Params, name format.Name) error {
	g, verdict, err := analysis.Witness(p)
	if err != nil {
		return err
	}
	fmt.Fprintf(os.Stderr, "DSRG%v: %s\n", p, verdict.Reason)
	return printGraph(g, name)
}

func printGraph(g *digraph.Graph, name format.Name) error {
	out, err := format.NewWriter(os.Stdout, name)
	if err != nil {
		return err
	}
	return errors.Join(out.Write(g), out.Close())
}

func printParameters(answer api.Feasibility) error {
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "parameters\t%v\ncomplement\t%v\n", digraph.Params(answer.Params), digraph.Params(answer.Complement))
	if answer.Feasible {
		fmt.Fprintln(table, "feasible\tyes")
	}
	for _, failed := range answer.FailedConditions {
		fmt.Fprintf(table, "feasible\tno: %s\n", failed.Message)
	}
	var spectrum []string
	for _, e := range answer.Eigenvalues {
		value := fmt.Sprintf("%.6g", e.Value)
		if e.Imaginary != 0 {
			value = fmt.Sprintf("%.6g", complex(e.Value, e.Imaginary))
		}
		spectrum = append(spectrum, fmt.Sprintf("%s^%d", value, e.Multiplicity))
	}
	if spectrum != nil {
		fmt.Fprintf(table, "eigenvalues\t%s\n", strings.Join(spectrum, "  "))
	}
	fmt.Fprintf(table, "existence\t%s: %s\n", answer.Existence.Status, answer.Existence.Reason)
	if claim := answer.Literature; claim != nil {
		fmt.Fprintf(table, "literature\t%s, as reported in %s by %s\n", claim.Status, claim.AsOf, claim.Source)
	}
	return table.Flush()
}
