package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"time"

	"go.uber.org/zap/zapcore"

	"dsrgd/api"
	"dsrgd/internal/format"
	"dsrgd/internal/queue/scratch"
	"dsrgd/internal/search"
	"dsrgd/internal/survey"
)

type surveyCommand struct {
	Survey     string   `arg:"" help:"A file with the body of POST /v1/surveys, or - for standard input."`
	JSON       bool     `name:"json" help:"Write what the route answers, in place of the table as CSV."`
	Graphs     string   `placeholder:"FILE" help:"Write the graphs to this file."`
	Format     string   `default:"digraph6" help:"The format of that file: ${outputs}."`
	MaxSeconds *float64 `placeholder:"S" help:"The budget: the running times of all jobs together."`
	Workers    int      `default:"${cores}" help:"Tasks to run at once."`
}

func (c *surveyCommand) Run(interrupt context.Context) error {
	name, err := format.ParseName(c.Format)
	if err == nil {
		err = name.CheckOutput()
	}
	if err != nil {
		return fmt.Errorf("--format: %w", err)
	}
	if err := checkWorkers(c.Workers, 1); err != nil {
		return err
	}
	request, err := readBody[api.SurveyRequest](c.Survey)
	if err != nil {
		return err
	}
	if c.MaxSeconds != nil {
		request.Budget = cmp.Or(request.Budget, &api.SurveyBudget{})
		request.Budget.MaxSeconds = c.MaxSeconds
	}
	log, err := newLog(zapcore.WarnLevel)
	if err != nil {
		return err
	}
	jobs, closeQueue, err := scratch.Open(search.Runner{Cores: c.Workers}, c.Workers)
	if err != nil {
		return err
	}
	defer closeQueue()
	ctx, stop := context.WithCancel(context.WithoutCancel(interrupt))
	defer stop()
	surveys := survey.New(jobs)
	result, err := surveys.Submit(ctx, request, "")
	if err != nil {
		return err
	}
	// A file that cannot be written must be noticed before the hours of work, and not after.
	var file *os.File
	if c.Graphs != "" {
		if file, err = os.Create(c.Graphs); err != nil {
			return fmt.Errorf("--graphs: %w", err)
		}
		defer file.Close()
	}
	go tuneRuntime(ctx, jobs, c.Workers)
	go surveys.Drive(ctx, log)
	fmt.Fprintf(os.Stderr, "%d parameter sets, method %s, random seed %d\n", result.Progress.Sets, result.Request.Job.Method, *result.Request.Job.RandomSeed)
	if result, err = followSurvey(interrupt, surveys, result.ID); err != nil {
		return err
	}

	if c.JSON {
		err = json.NewEncoder(os.Stdout).Encode(result)
	} else {
		err = survey.WriteCSV(os.Stdout, result.Results)
	}
	if file != nil {
		graphs, readErr := surveys.Graphs(ctx, result.ID)
		if err = errors.Join(err, readErr); readErr == nil {
			err = errors.Join(err, survey.WriteGraphs(file, name, graphs), file.Close())
		}
	}
	if err == nil && result.State == api.StateCancelled {
		return errors.New("interrupted")
	}
	return err
}

// followSurvey reports progress until a survey ends. Once interrupt is done it cancels the survey.
func followSurvey(interrupt context.Context, surveys *survey.Service, id string) (api.Survey, error) {
	ctx := context.WithoutCancel(interrupt)
	for printed := time.Now(); ; {
		if interrupt.Err() != nil {
			_, _ = surveys.Cancel(ctx, id) // it fails if the survey has just ended, which does as well
		}
		summary, err := surveys.Wait(ctx, id, refresh)
		if err != nil {
			return api.Survey{}, err
		}
		if p := summary.Progress; summary.State.Ended() || time.Since(printed) >= lineEvery {
			printed = time.Now()
			fmt.Fprintf(os.Stderr, "pass %d, %.1f of %g s: %d exist, %d are impossible, %d are unknown\n",
				p.Pass, p.SpentSeconds, p.MaxSeconds, p.Exists, p.Impossible, p.Unknown)
		}
		if summary.State.Ended() {
			return surveys.Get(ctx, id)
		}
	}
}
