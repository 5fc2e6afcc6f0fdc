package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"time"

	"gfrepl/cmd/gfrepl/internal/kernel"
	"gfrepl/cmd/gfrepl/internal/terminal"
)

// installKernel registers this program with Jupyter, with the flags that a kernel obeys.
func installKernel(opts options, console *terminal.Console) error {
	self, err := os.Executable()
	if err != nil {
		return fmt.Errorf("cannot find this program's own file: %w", err)
	}
	command := []string{self}
	if opts.strict {
		command = append(command, "--strict")
	}
	if opts.seed != nil {
		command = append(command, "--seed="+opts.seed.String())
	}
	if opts.timeout > 0 {
		command = append(command, "--timeout="+opts.timeout.String())
	}
	path, err := kernel.Install(append(command, "--kernel"))
	if err != nil {
		return fmt.Errorf("cannot install the kernel: %w", err)
	}
	console.Show(fmt.Sprintf("Installed the Jupyter kernel %s in %s\nIt runs %s, so install it again if that moves.\n", kernel.Name, path, self))
	return nil
}

func serveKernel(opts options) error {
	tuneCollector()
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	if os.Getenv("JPY_PARENT_PID") != "" { // Jupyter asks not to be outlived
		go func(parent int) {
			for os.Getppid() == parent {
				time.Sleep(time.Second)
			}
			stop()
		}(os.Getppid())
	}
	return kernel.Serve(ctx, *opts.connection, kernel.Options{
		Host: hostOptions(opts, nil), Version: versionName(), Log: os.Stderr, Interrupts: interrupts,
	})
}
