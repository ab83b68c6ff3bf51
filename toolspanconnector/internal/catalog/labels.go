package catalog

import (
	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/aggregate"
)

func modelLabels(id *aggregate.Identity, e *ledger.Entry) {
	id.AddText(semconv.OperationName, e.Facts.Operation)
	id.AddText(semconv.ProviderName, e.Facts.Provider)
	id.AddText(semconv.RequestModel, e.Facts.RequestModel)
	id.AddText(semconv.ResponseModel, e.Facts.ResponseModel)
	id.AddText(semconv.ServerAddress, e.Facts.ServerAddress)
	id.AddNumber(semconv.ServerPort, e.Facts.ServerPort)
}

func modelOutcomeLabels(id *aggregate.Identity, e *ledger.Entry) {
	modelLabels(id, e)
	id.AddText(semconv.ErrorType, e.Facts.ErrorType)
}

func inferenceLabels(id *aggregate.Identity, e *ledger.Entry) {
	modelLabels(id, e)
	id.AddText(semconv.OpenAIResponseServiceTier, e.Facts.ServiceTier)
	id.AddText(semconv.OpenAISystemFingerprint, e.Facts.SystemFingerprint)
}

func inferenceOutcomeLabels(id *aggregate.Identity, e *ledger.Entry) {
	inferenceLabels(id, e)
	id.AddText(semconv.ErrorType, e.Facts.ErrorType)
}

func toolLabels(id *aggregate.Identity, e *ledger.Entry) {
	id.AddText(semconv.ToolName, e.Facts.ToolName)
	id.AddText(semconv.ToolType, e.Facts.ToolType)
	id.AddText(semconv.AgentName, e.Facts.AgentName)
	id.AddText(semconv.ErrorType, e.Facts.ErrorType)
}
