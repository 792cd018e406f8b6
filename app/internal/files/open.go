package files

import (
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
)

// launchable are the endings of files that a system runs instead of showing.
var launchable = strings.Fields(".exe .com .bat .cmd .scr .msi .js .jse .vbs .wsf .hta .ps1 .lnk .jar .sh .command .app .desktop")

// Show opens a web address, file or folder in the program that the system uses for it.
// A location may come from an imported file, so programs and other schemes are refused.
func Show(location string) error {
	if address, err := url.Parse(location); err == nil && len(address.Scheme) > 1 {
		switch address.Scheme {
		case "http", "https", "mailto":
			return fyne.CurrentApp().OpenURL(address)
		case "file":
			location = filepath.FromSlash(address.Path)
		default:
			return fmt.Errorf("only web addresses and files are opened, and %s is neither", location)
		}
	}
	path, err := filepath.Abs(location)
	if _, missing := os.Stat(path); err != nil || missing != nil {
		return fmt.Errorf("there is no file at %s", location)
	}
	if slices.Contains(launchable, strings.ToLower(filepath.Ext(path))) {
		return fmt.Errorf("the file %s is a program, so it is not opened from here", location)
	}
	return fyne.CurrentApp().OpenURL(&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")})
}
