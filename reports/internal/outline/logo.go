package outline

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	_ "image/jpeg" // the formats of a logo
	_ "image/png"

	"golang.org/x/image/draw"
)

const (
	mostPixels  = 50_000_000
	longestSide = 900 // pixels: sharp in print, and small to embed
)

// readLogo redraws a picture on white, since gopdf reads only some kinds of PNG and JPEG.
func readLogo(data []byte) (*image.NRGBA, error) {
	config, _, err := image.DecodeConfig(bytes.NewReader(data))
	if err != nil || config.Width == 0 || config.Height == 0 {
		return nil, errors.New("it is not a PNG or JPEG picture")
	}
	if config.Width*config.Height > mostPixels {
		return nil, fmt.Errorf("at %d by %d pixels it is too large", config.Width, config.Height)
	}
	picture, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, fmt.Errorf("it is damaged: %w", err)
	}
	side := max(config.Width, config.Height, longestSide)
	flat := image.NewNRGBA(image.Rect(0, 0, max(1, config.Width*longestSide/side), max(1, config.Height*longestSide/side)))
	draw.Draw(flat, flat.Rect, image.White, image.Point{}, draw.Src)
	draw.BiLinear.Scale(flat, flat.Rect, picture, picture.Bounds(), draw.Over, nil)
	return flat, nil
}
