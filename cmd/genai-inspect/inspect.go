package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"

	"github.com/otelcol-genai/otelcol-genai/cmd/genai-inspect/internal/audit"
	"github.com/otelcol-genai/otelcol-genai/cmd/genai-inspect/internal/progress"
	"github.com/otelcol-genai/otelcol-genai/cmd/genai-inspect/internal/report"
	"github.com/otelcol-genai/otelcol-genai/cmd/genai-inspect/internal/settings"
)

const standardInput = "-"

func inspect(ctx context.Context, o *options, stdin io.Reader, stderr io.Writer) (_ *report.Report, err error) {
	policies := []settings.Policy{settings.Default()}
	if len(o.configs) > 0 {
		if policies, err = settings.Load(ctx, o.configs, o.processor, warningLogger(stderr)); err != nil {
			return nil, fmt.Errorf("config: %w", err)
		}
	}
	for _, policy := range policies {
		policy.Connector.Spend.PricesFile = cmp.Or(o.prices, policy.Connector.Spend.PricesFile)
	}
	screens, err := screensFor(o, policies)
	if err != nil {
		return nil, err
	}
	running, err := audit.Start(ctx, policies, o.allowed, screens)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, running.Stop(ctx)) }()
	for _, path := range o.files {
		if err := readFile(ctx, running, path, stdin, stderr); err != nil {
			return nil, err
		}
	}
	result, err := running.Finish(ctx)
	if err != nil || screens == nil {
		return result, err
	}
	return result, writeScreens(o.html, screens, policies[0].ID.String())
}

func readFile(ctx context.Context, into *audit.Audit, path string, stdin io.Reader, stderr io.Writer) error {
	name, source, size := "standard input", stdin, int64(0)
	if path != standardInput {
		file, err := os.Open(path)
		if err != nil {
			return err
		}
		defer file.Close()
		info, err := file.Stat()
		if err != nil {
			return err
		}
		if info.IsDir() {
			return fmt.Errorf("%s is a directory: name the files in it", path)
		}
		name, source, size = path, file, info.Size()
	}
	if progress.IsTerminal(stderr) {
		shown := &progress.Reader{Source: source, Terminal: stderr, Name: filepath.Base(name), Size: size}
		defer shown.Clear()
		source = shown
	}
	return into.Read(ctx, name, source)
}

// warningLogger lets confmap say which environment variables are not set.
func warningLogger(stderr io.Writer) *zap.Logger {
	encoder := zapcore.NewConsoleEncoder(zapcore.EncoderConfig{NameKey: "name", MessageKey: "message", ConsoleSeparator: " "})
	return zap.New(zapcore.NewCore(encoder, zapcore.AddSync(stderr), zapcore.WarnLevel)).Named("genai-inspect: warning:")
}
