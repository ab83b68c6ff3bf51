package langfusereceiver

import (
	"encoding/base64"
	"encoding/json"
	"net/http"
)

// These routes have nothing to hand on. They answer so that the SDKs carry on.

const (
	// The version is the first with which our exporter, in another collector, sends OTLP.
	healthReply = `{"status":"OK","version":"3.102.0"}`
	// An auth check asks for the keys' project, and wants one with all these fields.
	projectsReply = `{"data":[{"id":"collector","name":"OpenTelemetry Collector",` +
		`"organization":{"id":"collector","name":"OpenTelemetry Collector"},"metadata":{}}]}`
	// mediaIDLength is how much of a file's hash the SDKs take for its id.
	mediaIDLength = 22
)

var refusedMedia = &refusal{http.StatusBadRequest, "the body must be JSON with the file's sha256Hash in base64"}

func serveHealth(w http.ResponseWriter, _ *http.Request) *refusal {
	reply(w, http.StatusOK, json.RawMessage(healthReply))
	return nil
}

func serveProjects(w http.ResponseWriter, _ *http.Request) *refusal {
	reply(w, http.StatusOK, json.RawMessage(projectsReply))
	return nil
}

type mediaReply struct {
	MediaID string `json:"mediaId"`
	// UploadURL stays null, which tells the client that it need not upload the file.
	UploadURL *string `json:"uploadUrl"`
}

func (r *langfuseReceiver) serveMedia(w http.ResponseWriter, request *http.Request) *refusal {
	body, why := r.readText(request)
	if why != nil {
		return why
	}
	var media struct {
		Hash []byte `json:"sha256Hash"`
	}
	if json.Unmarshal([]byte(body), &media) != nil || len(media.Hash) == 0 {
		return refusedMedia
	}
	id := base64.RawURLEncoding.EncodeToString(media.Hash)
	reply(w, http.StatusOK, mediaReply{MediaID: id[:min(len(id), mediaIDLength)]})
	return nil
}

func serveMediaStatus(w http.ResponseWriter, _ *http.Request) *refusal {
	reply(w, http.StatusOK, struct{}{})
	return nil
}
