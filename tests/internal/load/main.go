package load

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/signal"
)

// Main runs a measuring command. An interrupt cancels its context, so that it
// can end the collectors that it started.
func Main(name string, run func(context.Context) error) {
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx)
	stop()
	if err != nil {
		fmt.Fprintf(os.Stderr, "%s: %v\n", name, err)
		os.Exit(1)
	}
}
