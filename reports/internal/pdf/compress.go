package pdf

import (
	"bufio"
	"bytes"
	"compress/zlib"
	"context"
	"fmt"
	"io"
	"regexp"
)

// streamCompressor passes on the objects that gopdf writes, compressing their streams, and ends the file with its own index.
// gopdf would set up a new compressor for each page, which took half the time of a long finding aid.
type streamCompressor struct {
	ctx     context.Context
	out     *bufio.Writer
	err     error
	written int
	offsets []int

	object, packed bytes.Buffer
	compressor     *zlib.Writer
}

var plainStream = regexp.MustCompile(`^(\d+ 0 obj\n)<<\n/Length \d+\n>>\nstream\n`)

const endObject, endStream = "endobj\n\n", "endstream\n"

func newStreamCompressor(ctx context.Context, w io.Writer) *streamCompressor {
	p := &streamCompressor{ctx: ctx, out: bufio.NewWriter(w)}
	p.compressor, p.err = zlib.NewWriterLevel(&p.packed, zlib.BestSpeed)
	return p
}

// Write gathers an object. gopdf ignores errors, so finish returns them.
func (p *streamCompressor) Write(data []byte) (int, error) {
	if p.err != nil {
		return 0, p.err
	}
	p.object.Write(data)
	if object := p.object.Bytes(); bytes.HasSuffix(object, []byte(endObject)) {
		p.writeObject(object)
		p.object.Reset()
	}
	return len(data), nil
}

func (p *streamCompressor) writeObject(object []byte) {
	if p.written == 0 {
		header, _, _ := bytes.Cut(object, []byte("1 0 obj"))
		p.printf("%s", header)
		object = object[len(header):]
	}
	p.offsets = append(p.offsets, p.written)
	if opening := plainStream.FindSubmatch(object); opening != nil {
		p.packed.Reset()
		p.compressor.Reset(&p.packed)
		// Writing to a bytes.Buffer cannot fail.
		_, _ = p.compressor.Write(bytes.TrimSuffix(object[len(opening[0]):], []byte(endStream+endObject)))
		_ = p.compressor.Close()
		p.printf("%s<< /Filter /FlateDecode /Length %d >>\nstream\n%s\n%s", opening[1], p.packed.Len(), p.packed.Bytes(), endStream+endObject)
	} else {
		p.printf("%s", object)
	}
	if p.err == nil {
		p.err = p.ctx.Err()
	}
}

func (p *streamCompressor) printf(format string, args ...any) {
	n, err := fmt.Fprintf(p.out, format, args...)
	p.written += n
	if p.err == nil {
		p.err = err
	}
}

// finish writes the index and trailer, in place of gopdf's.
func (p *streamCompressor) finish(catalogID, infoID int) error {
	if p.err != nil {
		return p.err
	}
	start := p.written
	p.printf("xref\n0 %d\n0000000000 65535 f \n", len(p.offsets)+1)
	for _, offset := range p.offsets {
		p.printf("%010d 00000 n \n", offset)
	}
	p.printf("trailer\n<< /Size %d /Root %d 0 R /Info %d 0 R >>\nstartxref\n%d\n%%%%EOF\n", len(p.offsets)+1, catalogID, infoID, start)
	return p.out.Flush()
}
