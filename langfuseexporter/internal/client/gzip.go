package client

import (
	"bytes"
	"errors"
	"sync"

	"github.com/klauspost/compress/gzip"
)

// usualRatio is how much smaller gzip makes records.
const usualRatio = 6

// compressor stands in for confighttp's, whose encoder, the standard library's,
// takes more CPU than all the mapping does.
type compressor struct {
	level   int
	writers sync.Pool
}

// compress gives a new slice, since net/http may read a body after its reply.
func (c *compressor) compress(body []byte) (_ []byte, err error) {
	out := bytes.NewBuffer(make([]byte, 0, len(body)/usualRatio))
	w, reused := c.writers.Get().(*gzip.Writer)
	if reused {
		w.Reset(out)
	} else if w, err = gzip.NewWriterLevel(out, c.level); err != nil {
		return nil, err
	}
	defer c.writers.Put(w)
	_, err = w.Write(body)
	err = errors.Join(err, w.Close())
	return out.Bytes(), err
}
