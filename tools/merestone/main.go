// Command merestone checks what data says about places, against itself and
// against their outlines. Run "merestone help" for its commands.
package main

import (
	"bufio"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
)

// The exit statuses.
const (
	exitOK        = 0
	exitErrors    = 1
	exitUnusable  = 2
	exitUndecided = 3
)

// A command is one verb.
type command struct {
	// arguments and summary make its line in the help.
	arguments, summary string
	// prepare declares the flags, and returns what to do once they are parsed.
	prepare func(flags *flag.FlagSet) action
}

// An action runs a command on its arguments. With an error the status is
// exitUnusable.
type action func(ctx context.Context, c *console, args []string) (status int, err error)

// commands is filled by the file of each.
var commands = map[string]command{}

// A console is where a command reads and writes. Results go to out, and
// warnings and progress to log.
type console struct {
	in       io.Reader
	out, log io.Writer
}

func main() {
	os.Exit(run(context.Background(), &console{os.Stdin, os.Stdout, os.Stderr}, os.Args[1:]))
}

func run(ctx context.Context, c *console, args []string) int {
	if len(args) == 0 {
		help(c.log)
		return exitUnusable
	}
	name := args[0]
	switch {
	case isHelp(name) && (len(args) == 1 || isHelp(args[1])):
		help(c.out)
		return exitOK
	case isHelp(name):
		name, args = args[1], []string{args[1], "--help"}
	case strings.TrimLeft(name, "-") == "version":
		fmt.Fprintln(c.out, "merestone", version())
		return exitOK
	}
	cmd, ok := commands[name]
	if !ok {
		fmt.Fprintf(c.log, "merestone: unknown command %q\n", name)
		if _, err := os.Stat(name); err == nil {
			fmt.Fprintf(c.log, "To check that file, run \"merestone check %s\".\n", plain(name))
		} else {
			fmt.Fprintln(c.log)
			help(c.log)
		}
		return exitUnusable
	}
	flags := flag.NewFlagSet(name, flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	act := cmd.prepare(flags)
	args, err := parse(flags, args[1:])
	if errors.Is(err, flag.ErrHelp) {
		usage(c.out, cmd, flags)
		return exitOK
	}
	if err != nil {
		fmt.Fprintf(c.log, "merestone %s: %v\nRun \"merestone help %s\" for its flags.\n", name, flagWording.Replace(err.Error()), name)
		return exitUnusable
	}
	out := bufio.NewWriter(c.out)
	status, err := act(ctx, &console{c.in, out, c.log}, args)
	if err = errors.Join(err, out.Flush()); err != nil {
		fmt.Fprintf(c.log, "merestone: %s\n", plain(err.Error()))
		return exitUnusable
	}
	return status
}

// parse reads flags wherever they stand before a "--", and returns the rest.
func parse(flags *flag.FlagSet, args []string) (rest []string, err error) {
	var literal []string
	if at := slices.Index(args, "--"); at >= 0 {
		args, literal = args[:at], args[at+1:]
	}
	for err = flags.Parse(args); err == nil && flags.NArg() > 0; err = flags.Parse(flags.Args()[1:]) {
		rest = append(rest, flags.Arg(0))
	}
	return append(rest, literal...), err
}

// flagWording gives the errors of package flag the two dashes of the help.
var flagWording = strings.NewReplacer("flag provided but not defined: -", "there is no flag --",
	"flag needs an argument: -", "a value must follow --", " for flag -", " for --", " for -", " for --")
