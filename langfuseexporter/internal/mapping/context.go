package mapping

import (
	"cmp"
	"slices"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/internal/validtext"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/lineage"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

// Bounds on tags, which cannot be trimmed.
const (
	MaxTags     = lineage.MaxListLen
	MaxTagBytes = 200
)

const traceMetadataPrefix = record.KeyTraceMetadata + "."

// context reads what a span or a resource says of its trace, or gives nil.
// Marked is true if the span has content, a decision or a type to show, whatever its role.
func (m *mapper) context(attrs pcommon.Map) (context *lineage.Context, marked bool) {
	var c lineage.Context
	texts := [...]*string{&c.Session, &c.User, &c.TraceName, &c.Environment, &c.Release, &c.Version}
	var ranks [len(texts)]int
	found := false
	for key, value := range attrs.All() {
		switch key {
		case semconv.GuardrailDecision, semconv.Input, semconv.Output, semconv.InputMessages, semconv.OutputMessages,
			record.KeyType, record.KeyInput, record.KeyOutput, record.KeyTraceInput, record.KeyTraceOutput:
			marked = true
			continue
		// Every attribute comes by here, and most are spared the lookup.
		case semconv.SessionID, semconv.ConversationID, semconv.UserID, semconv.ServiceVersion,
			semconv.DeploymentEnvironment, semconv.LegacyDeploymentEnvironment:
		default:
			if !strings.HasPrefix(key, record.Namespace) {
				continue
			}
		}
		switch at := placeOf[key]; {
		case isBlank(value):
			continue
		case at.field >= fieldSession && at.field <= fieldVersion:
			i := at.field - fieldSession
			if text := genaispan.Text(value); text != "" && (*texts[i] == "" || at.rank < ranks[i]) {
				*texts[i], ranks[i] = text, at.rank
			}
		case at.field == fieldTags:
			c.Fill(&lineage.Context{Tags: m.tags(value)})
		case isTraceMetadata(key):
			m.addTraceMetadata(&c, key, value)
		default:
			continue
		}
		found = true
	}
	if !found {
		return nil, marked
	}
	m.parser.Reset()
	c.Environment = environment(c.Environment)
	return new(c), marked
}

func isTraceMetadata(key string) bool {
	return key == record.KeyTraceMetadata || strings.HasPrefix(key, traceMetadataPrefix)
}

func (m *mapper) addTraceMetadata(c *lineage.Context, key string, value pcommon.Value) {
	var members []jsontree.Node
	if name, single := strings.CutPrefix(key, traceMetadataPrefix); single {
		members = []jsontree.Node{m.node(value).Named(name)}
	} else if object, _ := m.decode(value); object.Kind == jsontree.Object {
		members = object.Items
	} else {
		m.stats.MalformedAttributes++
	}
	for i := range members {
		switch member := &members[i]; {
		case len(c.Metadata) == lineage.MaxListLen:
			m.stats.MalformedAttributes++
		case !slices.ContainsFunc(c.Metadata, func(have lineage.Member) bool { return have.Key == member.Key }):
			c.Metadata = append(c.Metadata, lineage.Member{Key: strings.Clone(member.Key), JSON: member.JSON()})
		}
	}
}

// tags reads an array, one in JSON, or a list with commas.
func (m *mapper) tags(value pcommon.Value) []string {
	list, _ := m.decode(value)
	if list.Kind != jsontree.Array {
		return validTags(strings.Split(genaispan.Text(value), ","))
	}
	tags := make([]string, len(list.Items))
	for i := range list.Items {
		tags[i] = list.Items[i].Text
	}
	return validTags(tags)
}

func validTags(tags []string) (valid []string) {
	for _, tag := range tags {
		tag = genaispan.Clip(validtext.Repair(strings.TrimSpace(tag)), MaxTagBytes)
		if tag != "" && len(valid) < MaxTags && !slices.Contains(valid, tag) {
			valid = append(valid, strings.Clone(tag))
		}
	}
	return valid
}

// takeContext keeps what context has read out of the observation's metadata.
func (m *mapper) takeContext() {
	s := &m.source
	for f := fieldSession; f <= fieldVersion; f++ {
		s.text(f)
	}
	if s.best[fieldTags] != nil {
		s.take(fieldTags)
	}
	for i := range s.own {
		if s.own[i].langfuse && isTraceMetadata(s.own[i].key) {
			s.own[i].taken = true
		}
	}
}

// resolve puts spans before resources, and both before the settings.
func (m *mapper) resolve(contexts lineage.Contexts) (c lineage.Context) {
	c.Tags = m.fixed.Tags
	c.Fill(contexts.Spans)
	c.Fill(contexts.Resources)
	c.Environment, c.Release = cmp.Or(c.Environment, m.fixed.Environment), cmp.Or(c.Release, m.fixed.Release)
	return c
}

func (m *mapper) trace(p *lineage.Placement) record.Trace {
	c := m.resolve(p.Contexts)
	t := record.Trace{
		Session: c.Session, User: c.User, Name: cmp.Or(c.TraceName, p.RootName), Tags: c.Tags,
		Environment: c.Environment, Release: c.Release, Version: c.Version,
		Metadata: m.objectOf(c.Metadata),
	}
	if m.source.best[fieldTraceInput] != nil {
		t.Input = m.verbatim(fieldTraceInput)
	}
	if m.source.best[fieldTraceOutput] != nil {
		t.Output = m.verbatim(fieldTraceOutput)
	}
	return t
}

func (m *mapper) objectOf(members []lineage.Member) string {
	m.writer.start()
	for _, member := range members {
		m.writer.encoded(member.Key, member.JSON)
	}
	return m.writer.finish()
}

// maxEnvironment is the longest name that Langfuse keeps.
const maxEnvironment = 40

// environment makes a name valid. Langfuse files any other under "default",
// and older servers reject the observation.
func environment(name string) string {
	name = strings.Map(func(r rune) rune {
		if r >= 'a' && r <= 'z' || r >= '0' && r <= '9' || r == '_' {
			return r
		}
		return '-'
	}, strings.ToLower(name))
	for strings.HasPrefix(name, "langfuse") {
		name = strings.TrimLeft(strings.TrimPrefix(name, "langfuse"), "-_")
	}
	return name[:min(len(name), maxEnvironment)]
}
