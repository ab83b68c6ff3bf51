package toolspanconnector

import (
	"context"
	"errors"

	"go.opentelemetry.io/otel/metric"
	"go.uber.org/zap"

	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/metadata"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/prices"
)

// priceKeeper keeps the prices current, and tells the operator how that goes.
type priceKeeper struct {
	source    *prices.Source
	logger    *zap.Logger
	telemetry *metadata.TelemetryBuilder
	// failure is the last one logged, until a load succeeds.
	failure string
}

func newPriceKeeper(cfg *SpendConfig, logger *zap.Logger, telemetry *metadata.TelemetryBuilder) (*priceKeeper, error) {
	rows := make([]prices.Row, len(cfg.Prices))
	for i := range cfg.Prices {
		rows[i] = cfg.Prices[i].row()
	}
	source := prices.NewSource(cfg.PricesFile, rows)
	return &priceKeeper{source: source, logger: logger, telemetry: telemetry}, errors.Join(
		telemetry.RegisterConnectorToolSpanPricesCallback(func(_ context.Context, o metric.Int64Observer) error {
			o.Observe(int64(source.Size()))
			return nil
		}),
		telemetry.RegisterConnectorToolSpanPricesAgeCallback(func(_ context.Context, o metric.Int64Observer) error {
			if age, known := source.Age(); known {
				o.Observe(int64(age.Seconds()))
			}
			return nil
		}),
	)
}

func (k *priceKeeper) load() error {
	changed, err := k.source.Load()
	if changed {
		k.logger.Info("Read the prices file", zap.Int("prices", k.source.Size()))
	}
	return err
}

func (k *priceKeeper) reload() {
	err := k.load()
	if err == nil {
		k.failure = ""
		return
	}
	k.telemetry.ConnectorToolSpanFailedPriceReloads.Add(context.Background(), 1)
	if err.Error() != k.failure {
		k.failure = err.Error()
		k.logger.Error("Cannot use the prices file. The last good prices stay in force.", zap.Error(err))
	}
}
