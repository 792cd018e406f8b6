// Package look holds the window's colours, sizes and icons.
package look

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
)

// Colours that Fyne's themes lack.
const (
	Panel fyne.ThemeColorName = "fondsPanel" // behind the sidebar and bars
	Muted fyne.ThemeColorName = "fondsMuted" // help and other second-rank text
	Faded fyne.ThemeColorName = "fondsFaded" // over a field that does not apply
	Veil  fyne.ThemeColorName = "fondsVeil"  // over the window, behind a dialog

	Tagged   fyne.ThemeColorName = "fondsTagged"   // behind a name, date or other tag
	Withheld fyne.ThemeColorName = "fondsWithheld" // behind words that are not published
)

// LabelSize is the size of the label of a field.
const LabelSize fyne.ThemeSizeName = "fondsLabel"

// Appearance says whether the window is light, dark, or follows the system.
type Appearance string

// The appearances.
const (
	System Appearance = ""
	Light  Appearance = "light"
	Dark   Appearance = "dark"
)

// palette gives each colour as 0xRRGGBBAA, light then dark.
var palette = map[fyne.ThemeColorName][2]uint32{
	Panel:                              {0xefebe3ff, 0x26292cff},
	Muted:                              {0x666259ff, 0xa3a7abff},
	Faded:                              {0xf6f3edc8, 0x202325c8},
	Tagged:                             {0xd9b44a38, 0xd9b44a30},
	Withheld:                           {0xb3261e24, 0xf2938c34},
	Veil:                               {0x22201c66, 0x00000099},
	theme.ColorNameBackground:          {0xfaf8f4ff, 0x1c1e20ff},
	theme.ColorNameOverlayBackground:   {0xfaf8f4ff, 0x232629ff},
	theme.ColorNameMenuBackground:      {0xffffffff, 0x2e3236ff},
	theme.ColorNameHeaderBackground:    {0xf3f0e9ff, 0x2a2d31ff},
	theme.ColorNameForeground:          {0x22262aff, 0xe8e6e1ff},
	theme.ColorNameDisabled:            {0x858075ff, 0x85898dff},
	theme.ColorNamePlaceHolder:         {0x7d786eff, 0x8f9397ff},
	theme.ColorNameButton:              {0xe7e2d7ff, 0x363a3fff},
	theme.ColorNameDisabledButton:      {0xf1eee7ff, 0x272a2dff},
	theme.ColorNameInputBackground:     {0xffffffff, 0x141617ff},
	theme.ColorNameInputBorder:         {0xaaa393ff, 0x60666dff},
	theme.ColorNameSeparator:           {0xdbd5c8ff, 0x3a3e43ff},
	theme.ColorNamePrimary:             {0x1d6a73ff, 0x63bcc6ff},
	theme.ColorNameForegroundOnPrimary: {0xffffffff, 0x0d1f22ff},
	theme.ColorNameHyperlink:           {0x1d6a73ff, 0x63bcc6ff},
	theme.ColorNameSelection:           {0x1d6a7338, 0x63bcc644},
	theme.ColorNameFocus:               {0x1d6a7355, 0x63bcc655},
	theme.ColorNameHover:               {0x22262a10, 0xffffff12},
	theme.ColorNameError:               {0xb3261eff, 0xf2938cff},
	theme.ColorNameForegroundOnError:   {0xffffffff, 0x2b0b09ff},
	theme.ColorNameWarning:             {0x9a5b00ff, 0xe8b65aff},
	theme.ColorNameSuccess:             {0x2e6b34ff, 0x86c98bff},
}

// sizes are tighter than Fyne's own, so that a whole template fits a 1280x720 window.
var sizes = map[fyne.ThemeSizeName]float32{
	LabelSize:                    12,
	theme.SizeNameText:           13,
	theme.SizeNameCaptionText:    11,
	theme.SizeNameSubHeadingText: 16,
	theme.SizeNameHeadingText:    30,
	theme.SizeNameInnerPadding:   6,
	theme.SizeNameInlineIcon:     16,
	theme.SizeNameInputRadius:    4,
}

type fondsTheme struct {
	fyne.Theme
	appearance Appearance
	zoom       float32
}

// Theme returns the theme of Fonds, with its text some steps larger or smaller than usual.
func Theme(appearance Appearance, steps int) fyne.Theme {
	usual := sizes[theme.SizeNameText]
	return fondsTheme{theme.DefaultTheme(), appearance, (usual + float32(steps)) / usual}
}

// Scaled makes a length that suits the usual text size suit the present one.
func Scaled(length float32) float32 { return length * theme.TextSize() / sizes[theme.SizeNameText] }

func (t fondsTheme) Color(name fyne.ThemeColorName, variant fyne.ThemeVariant) color.Color {
	column := 0
	if t.appearance == Dark || t.appearance == System && variant == theme.VariantDark {
		column = 1
	}
	pair, ok := palette[name]
	if !ok {
		return t.Theme.Color(name, []fyne.ThemeVariant{theme.VariantLight, theme.VariantDark}[column])
	}
	c := pair[column]
	colour := color.NRGBA{R: uint8(c >> 24), G: uint8(c >> 16), B: uint8(c >> 8), A: uint8(c)}
	if name != theme.ColorNameForeground {
		return colour
	}
	// Fyne draws a menu's shortcuts with the low byte of 95% of this alpha. From
	// 0xffff that is nearly invisible; this is as good as opaque, and gives 0xc0.
	r, g, b, _ := colour.RGBA()
	return color.RGBA64{R: uint16(r), G: uint16(g), B: uint16(b), A: 0xff87}
}

func (t fondsTheme) Size(name fyne.ThemeSizeName) float32 {
	if name == theme.SizeNameInnerPadding { // if it grew too, the longest menus would not fit 720 pixels
		return sizes[name]
	}
	if size, ok := sizes[name]; ok {
		return float32(int(size*t.zoom + 0.5))
	}
	return t.Theme.Size(name)
}
