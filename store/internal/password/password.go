// Package password hashes staff passwords with argon2id.
package password

import (
	"crypto/rand"
	"crypto/subtle"
	"encoding/base64"
	"fmt"
	"strings"

	"golang.org/x/crypto/argon2"
	"golang.org/x/text/unicode/norm"
)

// The second recommended setting of RFC 9106. A hash names its own, so these can be raised.
const (
	memoryKiB = 64 * 1024
	passes    = 3
	lanes     = 4
	keyBytes  = 32
	saltBytes = 16
)

const settingsFormat = "m=%d,t=%d,p=%d"

var encoding = base64.RawStdEncoding

// Hash returns a salted hash in the PHC string format.
func Hash(password string) string {
	salt := make([]byte, saltBytes)
	_, _ = rand.Read(salt) // documented never to fail
	key := argon2.IDKey(norm.NFC.Bytes([]byte(password)), salt, passes, memoryKiB, lanes, keyBytes)
	return fmt.Sprintf("$argon2id$v=%d$"+settingsFormat+"$%s$%s",
		argon2.Version, memoryKiB, passes, lanes, encoding.EncodeToString(salt), encoding.EncodeToString(key))
}

// Matches reports whether hash was made from password.
func Matches(hash, password string) bool {
	parts := strings.Split(hash, "$")
	if len(parts) != 6 || parts[1] != "argon2id" {
		return false
	}
	var memory, time uint32
	var threads uint8
	_, err := fmt.Sscanf(parts[3], settingsFormat, &memory, &time, &threads)
	salt, saltErr := encoding.DecodeString(parts[4])
	key, keyErr := encoding.DecodeString(parts[5])
	if err != nil || saltErr != nil || keyErr != nil || len(key) != keyBytes || time == 0 || threads == 0 || memory > 16*memoryKiB {
		return false
	}
	return subtle.ConstantTimeCompare(key, argon2.IDKey(norm.NFC.Bytes([]byte(password)), salt, time, memory, threads, keyBytes)) == 1
}
