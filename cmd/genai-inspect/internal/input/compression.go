package input

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"io"

	"github.com/klauspost/compress/zstd"
)

var (
	gzipMagic = []byte{0x1f, 0x8b}
	zstdMagic = []byte{0x28, 0xb5, 0x2f, 0xfd}
)

// maxLayers allows for an archived copy of a file that was written compressed.
const maxLayers = 3

// decompress takes off any compression. The caller calls release, also after an error.
func decompress(stream *bufio.Reader) (plain *bufio.Reader, release func(), err error) {
	var decoders []*zstd.Decoder
	release = func() {
		for _, decoder := range decoders {
			decoder.Close()
		}
	}
	for range maxLayers + 1 {
		magic, err := stream.Peek(len(zstdMagic))
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, release, readFault(err)
		}
		switch {
		case bytes.HasPrefix(magic, gzipMagic):
			decoder, err := gzip.NewReader(stream)
			if err != nil {
				return nil, release, readFault(err)
			}
			stream = bufio.NewReader(decoder)
		case bytes.HasPrefix(magic, zstdMagic):
			decoder, err := zstd.NewReader(stream, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxMemory(maxRequestBytes))
			if err != nil {
				return nil, release, readFault(err)
			}
			decoders = append(decoders, decoder)
			stream = bufio.NewReader(decoder)
		default:
			return stream, release, nil
		}
	}
	return nil, release, errors.New("the file is compressed too many times over")
}
