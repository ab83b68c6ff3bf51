package fakelangfuse

import (
	"bytes"
	"io"
	"net/http"
	"strconv"
)

// Reply is a scripted answer.
type Reply struct {
	Status int
	Header http.Header
	Body   string
	// Hang sends nothing until the client gives up.
	Hang bool
}

// ReplyNext answers the next requests with replies, in order, and stores
// nothing of those requests.
func (s *Server) ReplyNext(replies ...Reply) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.script = append(s.script, replies...)
}

// ReplyWhen lets fault answer in the server's place. It returns nil for a request
// that is to be served; a nil fault serves them all. It must not call the server.
func (s *Server) ReplyWhen(fault func(Request) *Reply) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.fault = fault
}

// RefuseContaining is a ReplyWhen that answers with status to the requests that hold the text.
func (s *Server) RefuseContaining(text string, status int) {
	s.ReplyWhen(func(r Request) *Reply {
		if bytes.Contains(r.Body, []byte(text)) {
			return &Reply{Status: status}
		}
		return nil
	})
}

// FailEvent fails the next batch events whose body has this id, one for each status.
func (s *Server) FailEvent(bodyID string, statuses ...int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.eventFaults[bodyID] = append(s.eventFaults[bodyID], statuses...)
}

func (s *Server) scripted(request Request) *Reply {
	if len(s.script) > 0 {
		reply := s.script[0]
		s.script = s.script[1:]
		return &reply
	}
	if s.fault != nil {
		return s.fault(request)
	}
	return nil
}

func failure(status int, message string) Reply {
	return Reply{Status: status, Body: `{"message":` + strconv.Quote(message) + `}`}
}

func page(status int) Reply {
	return Reply{Status: status, Header: http.Header{"Content-Type": {"text/html"}}, Body: "<html></html>"}
}

func (r Reply) write(w http.ResponseWriter) {
	w.Header().Set("Content-Type", "application/json")
	for name, values := range r.Header {
		w.Header()[http.CanonicalHeaderKey(name)] = values
	}
	w.WriteHeader(r.Status)
	_, _ = io.WriteString(w, r.Body)
}
