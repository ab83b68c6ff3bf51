package langfuseexporter

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/component/componentstatus"
	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/metric"
)

// status sums up the projects' conditions as the exporter's component status.
type status struct {
	mu         sync.Mutex
	conditions []*condition
	// hosts has one for each signal: the Collector keeps their statuses apart.
	hosts []*component.Host
}

// condition is something that a project needs to work.
type condition struct {
	status  *status
	project component.ID
	fault   error
}

func (s *status) newCondition(project component.ID) *condition {
	s.mu.Lock()
	defer s.mu.Unlock()
	c := &condition{status: s, project: project}
	s.conditions = append(s.conditions, c)
	return c
}

// reportTo reports each change to the host, until stop is called.
func (s *status) reportTo(host component.Host) (stop func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.hosts = append(s.hosts, &host)
	if event := s.event(); event.Err() != nil {
		componentstatus.ReportStatus(host, event)
	}
	return func() {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.hosts = slices.DeleteFunc(s.hosts, func(other *component.Host) bool { return other == &host })
	}
}

// set takes nil once the condition is met again.
func (c *condition) set(fault error) {
	s := c.status
	s.mu.Lock()
	defer s.mu.Unlock()
	unchanged := fault == nil && c.fault == nil || fault != nil && c.fault != nil && causeOf(fault) == causeOf(c.fault)
	if unchanged {
		return
	}
	c.fault = fault
	event := s.event()
	for _, host := range s.hosts {
		componentstatus.ReportStatus(*host, event)
	}
}

// event is never a permanent error, from which the Collector allows no way back.
func (s *status) event() *componentstatus.Event {
	var faults []error
	for _, c := range s.conditions {
		if c.fault != nil {
			faults = append(faults, fmt.Errorf("%s: %w", c.project, c.fault))
		}
	}
	if len(faults) == 0 {
		return componentstatus.NewEvent(componentstatus.StatusOK)
	}
	return componentstatus.NewRecoverableErrorEvent(errors.Join(faults...))
}

// observe shows the status where health_check does not.
func (s *status) observe(_ context.Context, observer metric.Int64Observer) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	failing := map[component.ID]int64{}
	for _, c := range s.conditions {
		value := failing[c.project]
		if c.fault != nil {
			value = 1
		}
		failing[c.project] = value
	}
	for project, value := range failing {
		observer.Observe(value, metric.WithAttributes(attribute.String("exporter", project.String())))
	}
	return nil
}
