package files

import (
	"bufio"
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"image"
	_ "image/gif" // the formats that get a thumbnail
	_ "image/jpeg"
	_ "image/png"
	"io"
	"mime"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	_ "golang.org/x/image/bmp" // more such formats
	"golang.org/x/image/draw"
	_ "golang.org/x/image/tiff" // and more
	_ "golang.org/x/image/webp"

	"fonds/internal/safefile"
	"fonds/record"
)

// Describe reads a file for its size, format and SHA-256 checksum.
func Describe(ctx context.Context, path string) (record.FileVersion, error) {
	file, err := safefile.Open(path)
	if err != nil {
		return record.FileVersion{}, err
	}
	defer func() { _ = file.Close() }()
	content := bufio.NewReader(file)
	start, _ := content.Peek(512) // a read error shows again below
	version := record.FileVersion{URI: path, Format: mediaType(path, start), ChecksumMethod: "SHA-256"}
	hash, size := sha256.New(), int64(0)
	for err == nil {
		var n int64
		n, err = io.CopyN(hash, content, 1<<22)
		size += n
		if ctx.Err() != nil {
			return record.FileVersion{}, ctx.Err()
		}
	}
	if !errors.Is(err, io.EOF) {
		return record.FileVersion{}, err
	}
	version.Size, version.Checksum = strconv.FormatInt(size, 10), hex.EncodeToString(hash.Sum(nil))
	return version, nil
}

// mediaType goes by the content, and by the ending where the content says little.
func mediaType(path string, start []byte) string {
	if bytes.HasPrefix(start, []byte("II*\x00")) || bytes.HasPrefix(start, []byte("MM\x00*")) {
		return "image/tiff"
	}
	sniffed, _, _ := strings.Cut(http.DetectContentType(start), ";")
	named, _, _ := strings.Cut(mime.TypeByExtension(filepath.Ext(path)), ";")
	if named != "" && slices.Contains([]string{"application/octet-stream", "application/zip", "text/plain", "text/xml"}, sniffed) {
		return named
	}
	return sniffed
}

// IsImage reports whether a location is a file on this computer whose ending is that of an image.
func IsImage(location string) bool {
	endings := strings.Fields(".png .jpg .jpeg .gif .tif .tiff .bmp .webp")
	// A UNC path would reach out to another computer, just for being looked at.
	remote := strings.Contains(location, "://") || strings.HasPrefix(location, `\\`) || strings.HasPrefix(location, "//")
	return !remote && slices.Contains(endings, strings.ToLower(filepath.Ext(location)))
}

// Thumbnail returns a small copy of the image in a file, or nil if there is none to be had.
func Thumbnail(path string) image.Image {
	if info, err := os.Stat(path); !IsImage(path) || err != nil || !info.Mode().IsRegular() {
		return nil
	}
	file, err := safefile.Open(path)
	if err != nil {
		return nil
	}
	defer func() { _ = file.Close() }()
	return Shrink(file, 400)
}

// Shrink decodes an image, no larger than side on either side. It returns nil for anything else, or for one too large to hold.
func Shrink(content io.ReadSeeker, side int) image.Image {
	const mostPixels = 150_000_000
	config, _, err := image.DecodeConfig(content)
	if _, seekErr := content.Seek(0, io.SeekStart); err != nil || seekErr != nil || config.Width*config.Height > mostPixels {
		return nil
	}
	whole, _, err := image.Decode(content)
	longest := max(config.Width, config.Height)
	if err != nil || longest <= side {
		return whole
	}
	small := image.NewNRGBA(image.Rect(0, 0, max(1, config.Width*side/longest), max(1, config.Height*side/longest)))
	draw.BiLinear.Scale(small, small.Bounds(), whole, whole.Bounds(), draw.Src, nil)
	return small
}
