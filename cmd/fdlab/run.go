package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/pflag"

	"fdlab/internal/host"
	"fdlab/internal/toplevel"
	"fdlab/solver"
)

var runCommand = command{
	name:     "run",
	operands: "FILE.pl... [-g GOAL] | FILE.ipynb [-o OUT.ipynb|OUT.html]",
	summary:  "Run a Prolog program or a notebook, without Jupyter",
	details: `
A program is loaded, and each goal is run once. Standard output holds only what the program writes.
The exit status is 0 for success, 1 if a goal fails, and 2 for any error, also while loading.

A notebook's cells are run in order. Without -o, their outputs are printed as text.
The exit status is 2 if a cell raises an error, unless it is tagged raises-exception.`,
	setup: func(flags *pflag.FlagSet) func([]string) error {
		goals := flags.StringArrayP("goal", "g", nil, "run `GOAL` after loading; may be given several times")
		target := flags.StringP("output", "o", "", "write the notebook with its outputs to `OUT`, an .ipynb or .html file")
		dialect := flags.String("dialect", "sicstus", "start in the dialect `NAME`: sicstus, swi or eclipse")
		memory := memoryFlag(flags)
		return func(files []string) error {
			limit, err := memory()
			if err != nil {
				return err
			}
			config := solver.Config{Dialect: *dialect, Limits: solver.Limits{Memory: limit}, Files: host.Files{}, Clock: host.Clock{}}
			collectLate()
			ctx, stop := interruptible()
			defer stop()
			switch notebook := slices.ContainsFunc(files, isNotebook); {
			case len(files) == 0 && len(*goals) == 0:
				return usageError("name a file to run, or give a goal with -g")
			case notebook && len(files) > 1:
				return usageError("a notebook is run by itself, with no other file")
			case notebook && len(*goals) > 0:
				return usageError("-g is for programs; put the goal in a cell of the notebook")
			case notebook:
				return runNotebook(ctx, config, files[0], *target)
			case *target != "":
				return usageError("-o is for notebooks; send a program's output to a file with >")
			}
			return runProgram(ctx, config, files, *goals)
		}
	},
}

func extension(name string) string { return strings.ToLower(filepath.Ext(name)) }

func isNotebook(name string) bool { return extension(name) == ".ipynb" }

// interruptible returns a context that Ctrl-C cancels, so that output is not lost.
func interruptible() (context.Context, func()) {
	const patience = 2 * time.Second // a program that waits for input does not notice the context
	ctx, cancel := context.WithCancel(context.Background())
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		select {
		case <-signals:
			signal.Stop(signals)
			cancel()
			time.AfterFunc(patience, func() { os.Exit(2) })
		case <-ctx.Done():
			signal.Stop(signals)
		}
	}()
	return ctx, cancel
}

func runProgram(ctx context.Context, config solver.Config, files, goals []string) error {
	console := newConsole(os.Stdout, os.Stderr)
	config.Stdin, config.Stdout, config.Stderr = os.Stdin, console, console.errors()
	session, err := newSession(config)
	if err != nil {
		return usageError(err.Error())
	}
	session.Toplevel(toplevel.Key{}).OnPicture(console.picture)
	status := loadAndRun(ctx, session, files, goals, func(text string) { fmt.Fprintln(config.Stderr, text) })
	if err := errors.Join(session.Close(), console.close()); err != nil {
		return err
	}
	if status != 0 {
		return exitStatus(status)
	}
	return nil
}

// loadAndRun returns the exit status. A mistake in one clause does not keep the goals from running.
func loadAndRun(ctx context.Context, session *solver.Session, files, goals []string, complain func(string)) (status int) {
	// report shows an error, and says whether it ends the run.
	report := func(text string, cause error) bool {
		if halt, halted := errors.AsType[toplevel.Halt](cause); !halted {
			complain(text)
			status = 2
		} else if status == 0 {
			status = int(halt)
		}
		return cause != nil
	}
	for _, file := range files {
		if err := checkProgram(file); err != nil {
			complain("fdlab run: " + err.Error())
			return 2
		}
		if joined, ok := session.LoadFile(ctx, file).(interface{ Unwrap() []error }); ok {
			for _, err := range joined.Unwrap() {
				if report(err.Error(), errors.Unwrap(err)) {
					return status
				}
			}
		}
	}
	for _, goal := range goals {
		succeeded, problems := session.Toplevel(toplevel.Key{}).RunGoal(ctx, goal)
		for _, problem := range problems {
			if report(problem.Text, problem.Cause) {
				return status
			}
		}
		if !succeeded {
			if len(problems) == 0 {
				complain("The goal failed: " + goal)
			}
			return max(status, 1)
		}
	}
	return status
}

// checkProgram catches the operands that cannot be a program. As in Prolog, .pl may be left out.
func checkProgram(name string) error {
	if _, err := os.Stat(name + ".pl"); err == nil {
		return nil
	}
	switch info, err := os.Stat(name); {
	case errors.Is(err, os.ErrNotExist):
		return fmt.Errorf("there is no file %s", name)
	case err != nil:
		return err
	case info.IsDir():
		return fmt.Errorf("%s is a folder; name a file in it", name)
	case extension(name) == ".html":
		return fmt.Errorf("%s is a web page; to make one of a notebook: fdlab run FILE.ipynb -o %[1]s", name)
	}
	return nil
}
