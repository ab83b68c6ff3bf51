package fakelangfuse

import (
	"cmp"
	"encoding/json"
	"errors"
	"maps"
	"slices"
	"strings"
	"time"
	"unicode/utf16"
)

const maxTraceName = 1000

// Trace is what the trace-create events of one trace add up to, in order of arrival.
type Trace struct {
	Project                       string `json:"-"`
	ID, Name, SessionID, UserID   string
	Environment, Release, Version string
	Timestamp                     time.Time
	Input, Output                 json.RawMessage
	Metadata                      map[string]any
	Tags                          []string
	Public                        bool
}

// Score is a stored score. Value is a float64 or a string.
type Score struct {
	Project                               string `json:"-"`
	ID, TraceID, ObservationID, SessionID string
	Name, DataType, Comment, Environment  string
	Value                                 any
	Metadata                              map[string]any
}

type observationBody struct {
	ID, TraceID, ParentObservationID, Name     string
	StartTime, EndTime, CompletionStartTime    time.Time
	Level, StatusMessage, Version, Environment string
	Input, Output                              json.RawMessage
	Metadata, ModelParameters                  map[string]any
	Model, PromptName                          string
	PromptVersion                              *int64
	UsageDetails                               Usage
	CostDetails                                map[string]float64
	Usage                                      struct {
		Input, Output, Total             *int64
		InputCost, OutputCost, TotalCost *float64
	}
}

func (s *Server) storeTrace(project string, e Event) error {
	key := project + "/" + e.BodyID()
	earlier := s.traces[key]
	// Decoding over the earlier value keeps the fields that the event leaves out.
	trace := earlier
	trace.Project, trace.Public, trace.Tags, trace.Metadata = project, false, nil, maps.Clone(earlier.Metadata)
	trace.Input, trace.Output = slices.Clone(earlier.Input), slices.Clone(earlier.Output)
	if err := json.Unmarshal(e.Body, &trace); err != nil {
		return err
	}
	if len(utf16.Encode([]rune(trace.Name))) > maxTraceName {
		return errors.New("the name is too long")
	}
	trace.Tags = slices.Compact(slices.Sorted(slices.Values(append(trace.Tags, earlier.Tags...))))
	trace.Environment = cmp.Or(earlier.Environment, s.storedEnvironment(trace.Environment))
	s.traces[key] = trace
	return nil
}

func (s *Server) storeScore(project string, e Event) error {
	score := Score{Project: project}
	if err := json.Unmarshal(e.Body, &score); err != nil {
		return err
	}
	_, isNumber := score.Value.(float64)
	_, isText := score.Value.(string)
	switch {
	case score.Name == "", !isNumber && !isText:
		return errors.New("a score needs a name and a value")
	case (score.TraceID == "") == (score.SessionID == ""), score.TraceID == "" && !s.profile.since(3):
		return errors.New("a score needs one subject")
	case score.DataType != "" && isNumber != (score.DataType == "NUMERIC" || score.DataType == "BOOLEAN"):
		return errors.New("the value is not of the data type")
	}
	s.scores = append(s.scores, score)
	return nil
}

func (s *Server) storeObservation(project, kind string, e Event) error {
	var b observationBody
	if err := json.Unmarshal(e.Body, &b); err != nil {
		return err
	}
	if !slices.Contains([]string{"", "DEBUG", "DEFAULT", "WARNING", "ERROR"}, b.Level) {
		return errors.New("unknown level")
	}
	o := Observation{
		Project: project, TraceID: b.TraceID, ID: b.ID, ParentID: b.ParentObservationID, Type: strings.ToUpper(kind), Name: b.Name,
		Start: b.StartTime, End: b.EndTime, Level: cmp.Or(b.Level, "DEFAULT"), StatusMessage: b.StatusMessage,
		Input: shown(b.Input), Output: shown(b.Output), Metadata: b.Metadata, Version: b.Version, Environment: s.storedEnvironment(b.Environment),
	}
	if kind != "span" && kind != "event" {
		if err := s.readCall(&o, &b); err != nil {
			return err
		}
	}
	s.observations = append(s.observations, o)
	return nil
}

func (s *Server) readCall(o *Observation, b *observationBody) error {
	if (b.PromptName == "") != (b.PromptVersion == nil) {
		return errors.New("a prompt needs a name and a version")
	}
	for _, value := range b.ModelParameters {
		if !validParameter(value) {
			return errors.New("a model parameter is nested")
		}
	}
	if b.PromptVersion != nil {
		o.PromptName, o.PromptVersion = b.PromptName, *b.PromptVersion
	}
	o.Model, o.ModelParameters, o.CompletionStart = b.Model, b.ModelParameters, b.CompletionStartTime
	o.Usage = present(b.Usage.Input, b.Usage.Output, b.Usage.Total)
	o.Cost = present(b.Usage.InputCost, b.Usage.OutputCost, b.Usage.TotalCost)
	if s.profile.since(3, 2) {
		maps.Copy(o.Usage, b.UsageDetails)
		maps.Copy(o.Cost, b.CostDetails)
	}
	o.Tokenised = o.Model != "" && len(o.Usage) == 0 && len(o.Cost) == 0 && o.Input+o.Output != ""
	return nil
}

func validParameter(value any) bool {
	switch v := value.(type) {
	case map[string]any:
		return false
	case []any:
		return !slices.ContainsFunc(v, func(item any) bool { _, ok := item.(string); return !ok })
	}
	return true
}

func present[T any](input, output, total *T) map[string]T {
	found := map[string]T{}
	for bucket, value := range map[string]*T{"input": input, "output": output, "total": total} {
		if value != nil {
			found[bucket] = *value
		}
	}
	return found
}

func (s *Server) storedEnvironment(name string) string {
	if s.profile.since(3, 31) && validEnvironment.MatchString(name) {
		return name
	}
	return "default"
}

// shown gives a string's text, and any other value's JSON.
func shown(value json.RawMessage) (text string) {
	if json.Unmarshal(value, &text) != nil {
		return string(value)
	}
	return text
}
