package input

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
)

const prefixBytes = 4

// readFrames reads what the file exporter writes for protobuf, and for JSON
// that it compresses request by request.
func (r *reader) readFrames(stream io.Reader) error {
	for number, offset := 1, 0; ; number++ {
		r.position = fmt.Sprintf("request %d at byte %d", number, offset)
		frame, err := nextFrame(stream)
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err == nil {
			err = r.decodeFrame(frame)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", r.position, err)
		}
		offset += prefixBytes + len(frame)
	}
}

func nextFrame(stream io.Reader) ([]byte, error) {
	var size uint32
	if err := binary.Read(stream, binary.BigEndian, &size); err != nil {
		return nil, readFault(err)
	}
	if size > maxRequestBytes {
		return nil, errTooLarge
	}
	// The buffer grows with what arrives, since a damaged length may be huge.
	frame, err := readBounded(io.LimitReader(stream, int64(size)))
	if err == nil && len(frame) < int(size) {
		err = readFault(io.ErrUnexpectedEOF)
	}
	return frame, err
}

func (r *reader) decodeFrame(frame []byte) error {
	if bytes.HasPrefix(frame, zstdMagic) {
		plain, release, err := decompress(bufio.NewReader(bytes.NewReader(frame)))
		defer release()
		if err != nil {
			return err
		}
		if frame, err = readBounded(plain); err != nil {
			return err
		}
	}
	if !bytes.HasPrefix(frame, []byte("{")) {
		return r.decodeProtobuf(frame)
	}
	if _, faulty := syntaxFault(frame); faulty {
		return errSyntax
	}
	return r.decodeJSON(parseObject(frame))
}
