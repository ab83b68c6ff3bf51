package aggregate

import (
	"encoding/binary"
	"slices"
	"strconv"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// Service is all that a series keeps of a resource. Prometheus tells resources
// apart by job and instance alone, so anything more would make series collide.
type Service struct {
	Name, Namespace string
}

// ServiceOf reads a resource's service.
func ServiceOf(resource pcommon.Resource) Service {
	name, namespace := genaispan.ServiceOf(resource)
	return Service{Name: name, Namespace: namespace}
}

// PutIn writes a resource's attributes.
func (s Service) PutIn(attributes pcommon.Map) {
	attributes.PutStr(semconv.ServiceName, s.Name)
	if s.Namespace != "" {
		attributes.PutStr(semconv.ServiceNamespace, s.Namespace)
	}
}

// Clone gives a copy that holds on to no part of a request.
func (s Service) Clone() Service { return Service{strings.Clone(s.Name), strings.Clone(s.Namespace)} }

// instance keeps apart services with one Prometheus job, which is namespace/name:
// the name a/b, and the name b in namespace a.
func (s Service) instance(collector string) string {
	if slashes := strings.Count(s.Name, "/"); slashes > 0 {
		return collector + "/" + strconv.Itoa(slashes)
	}
	return collector
}

type label struct {
	key    string
	kind   pcommon.ValueType
	text   string
	number int64 // 1 for true
}

// Identity names a series within a metric. It is reset and built again in
// the same memory. All those of one metric must be given the same keys in the
// same order, since only the values tell them apart.
type Identity struct {
	service Service
	labels  []label
	encoded []byte
}

// Reset starts the identity of a series of this service.
func (id *Identity) Reset(service Service) {
	id.service, id.labels, id.encoded = service, id.labels[:0], id.encoded[:0]
	id.encode(service.Name)
	id.encode(service.Namespace)
}

// AddText adds a label, unless its value is empty.
func (id *Identity) AddText(key, value string) {
	if value == "" {
		id.encoded = append(id.encoded, 0)
		return
	}
	value = genaispan.Clip(value, genaispan.MaxNameBytes)
	id.addLabel(key, pcommon.ValueTypeStr).text = value
	id.encode(value)
}

// WithText is AddText for the time that use takes, so that series which differ in their last label share the rest.
func (id *Identity) WithText(key, value string, use func()) {
	labels, encoded := len(id.labels), len(id.encoded)
	id.AddText(key, value)
	use()
	id.labels, id.encoded = id.labels[:labels], id.encoded[:encoded]
}

// AddNumber adds a label, unless its value is zero.
func (id *Identity) AddNumber(key string, value int64) {
	if value != 0 {
		id.addLabel(key, pcommon.ValueTypeInt).number = value
	}
	id.encoded = binary.AppendVarint(id.encoded, value)
}

// AddBool adds a label.
func (id *Identity) AddBool(key string, value bool) {
	l := id.addLabel(key, pcommon.ValueTypeBool)
	if value {
		l.number = 1
	}
	id.encoded = append(id.encoded, byte(l.number))
}

func (id *Identity) addLabel(key string, kind pcommon.ValueType) *label {
	id.labels = append(id.labels, label{})
	l := &id.labels[len(id.labels)-1]
	l.key, l.kind = key, kind
	return l
}

func (id *Identity) encode(s string) {
	id.encoded = append(binary.AppendUvarint(id.encoded, uint64(len(s))), s...)
}

// Key tells apart the identities that were given the same keys. It is valid
// until the next change.
func (id *Identity) Key() []byte { return id.encoded }

// Clone gives a copy that holds on to no part of a request.
func (id *Identity) Clone() Identity {
	labels := make([]label, len(id.labels))
	for i, l := range id.labels {
		l.text = strings.Clone(l.text)
		labels[i] = l
	}
	return Identity{service: id.service.Clone(), labels: labels, encoded: slices.Clone(id.encoded)}
}

func (id *Identity) text(key string) string {
	for _, l := range id.labels {
		if l.key == key {
			return l.text
		}
	}
	return ""
}
