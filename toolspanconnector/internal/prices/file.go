package prices

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// list is the content of a prices file. Members that say nothing of a token's price are passed over.
type list []*provider

type provider struct {
	ID            string   `json:"id"`
	APIPattern    pattern  `json:"api_pattern"`
	ModelMatch    clause   `json:"model_match"`
	ProviderMatch clause   `json:"provider_match"`
	Fallbacks     []string `json:"fallback_model_providers"`
	// RawModels are decoded one by one, so that an error can name the model.
	RawModels []json.RawMessage `json:"models"`
	models    []listedModel
}

type listedModel struct {
	Match    clause             `json:"match"`
	Prices   schedule           `json:"prices"`
	Variants []conditionalRates `json:"price_variants"`
}

// parseList takes a list of providers, or the later form that has them under "providers".
func parseList(data []byte) (list, error) {
	data, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), data)
	if err != nil {
		return nil, err
	}
	var file struct{ Providers []json.RawMessage }
	if bytes.HasPrefix(bytes.TrimSpace(data), []byte("{")) {
		err = json.Unmarshal(data, &file)
	} else {
		err = json.Unmarshal(data, &file.Providers)
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return nil, fmt.Errorf("line %d is not JSON: %w", 1+bytes.Count(data[:syntax.Offset], []byte("\n")), err)
	}
	providers := make(list, len(file.Providers))
	for i, raw := range file.Providers {
		providers[i] = new(provider)
		if err := providers[i].parse(raw); err != nil {
			return nil, fmt.Errorf("provider %s: %w", nameOf(raw, i), err)
		}
	}
	if providers.size() == 0 {
		return nil, errors.New("it has no models: expected a list of providers, as in pydantic/genai-prices' data.json")
	}
	return providers, nil
}

func (p *provider) parse(raw json.RawMessage) error {
	if err := json.Unmarshal(raw, p); err != nil {
		return plainly(err)
	}
	if p.ID == "" || p.RawModels == nil {
		return errors.New("it needs an id and a list of models")
	}
	p.models = make([]listedModel, len(p.RawModels))
	for i, raw := range p.RawModels {
		model := &p.models[i]
		err := plainly(json.Unmarshal(raw, model))
		if err == nil && (model.Match.test == nil || !model.Prices.isComplete()) {
			err = errors.New("it needs a match rule and prices")
		}
		if err != nil {
			return fmt.Errorf("model %s: %w", nameOf(raw, i), err)
		}
	}
	p.RawModels = nil
	return nil
}

// plainly keeps the names of Go's types out of an error.
func plainly(err error) error {
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("unexpected %s at %q", mismatch.Value, mismatch.Field)
	}
	return err
}

func nameOf(raw json.RawMessage, index int) string {
	var named struct{ ID string }
	if json.Unmarshal(raw, &named) != nil || named.ID == "" {
		return fmt.Sprint("number ", index+1)
	}
	return fmt.Sprintf("%q", named.ID)
}

func (l list) size() (models int) {
	for _, p := range l {
		models += len(p.models)
	}
	return models
}
