// Command dsrgd constructs directed strongly regular graphs, as a REST service
// or for one job on the command line.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"strconv"
	"syscall"

	"github.com/alecthomas/kong"

	"dsrgd/internal/format"
	"dsrgd/internal/queue"
)

// version is set by the linker in a release build.
var version string

type commands struct {
	Serve      serveCommand      `cmd:"" default:"withargs" help:"Serve the API and run its jobs. This is the default."`
	Work       workCommand       `cmd:"" help:"Run the jobs in a Redis, and open no port."`
	Run        runCommand        `cmd:"" help:"Do one job with no server: graphs on standard output, progress on standard error."`
	Survey     surveyCommand     `cmd:"" help:"Search many parameter sets with no server: a table on standard output, progress on standard error."`
	Verify     verifyCommand     `cmd:"" help:"Check that each graph in a file is a DSRG, and exit with 1 if one is not."`
	Classify   classifyCommand   `cmd:"" help:"Sort a file of graphs into isomorphism classes."`
	Derive     deriveCommand     `cmd:"" help:"Give the orbit matrices of each DSRG in a file."`
	Convert    convertCommand    `cmd:"" help:"Write a file of graphs in another format."`
	Parameters parametersCommand `cmd:"" help:"Say what is known of a parameter set, or give a graph that has it."`
	CNF        cnfCommand        `cmd:"" name:"cnf" help:"State a job's question for a SAT solver, or turn the solver's model into a graph."`
	Health     healthCommand     `cmd:"" help:"Exit with 0 if the server on this machine is ready."`
	Version    versionCommand    `cmd:"" help:"Print the version."`
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second signal ends the process at once
	parsed := kong.Parse(&commands{},
		kong.Name("dsrgd"),
		kong.Description("Constructs directed strongly regular graphs."),
		kong.BindTo(ctx, (*context.Context)(nil)),
		kong.Vars{
			"cores":    strconv.Itoa(runtime.GOMAXPROCS(0)),
			"inputs":   format.JoinNames(format.InputNames()),
			"outputs":  format.JoinNames(format.OutputNames()),
			"lease":    queue.DefaultLease.String(),
			"max_jobs": strconv.Itoa(queue.DefaultMaxUnfinished),
		},
	)
	parsed.FatalIfErrorf(parsed.Run())
}

type versionCommand struct{}

func (versionCommand) Run() error {
	_, err := fmt.Println("dsrgd", buildVersion())
	return err
}

func buildVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}
