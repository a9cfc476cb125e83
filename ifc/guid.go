package ifc

import "strings"

const guidDigits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"

var digitValues = func() (all [256]int8) {
	for c := range all {
		all[c] = int8(strings.IndexByte(guidDigits, byte(c)))
	}
	return all
}()

// ParseGlobalID expands the 22 characters of a GlobalId into a GUID's bytes, in text order.
func ParseGlobalID(text string) (guid [16]byte, ok bool) {
	if len(text) != 22 || text[0]-'0' > 3 {
		return guid, false
	}
	bits, count, n := uint(text[0]-'0'), 2, 0
	for i := 1; i < len(text); i++ {
		digit := digitValues[text[i]]
		if digit < 0 {
			return [16]byte{}, false
		}
		bits, count = bits<<6|uint(digit), count+6
		if count >= 8 {
			count -= 8
			guid[n] = byte(bits >> count)
			n++
		}
	}
	return guid, true
}

// FormatGlobalID is the inverse of [ParseGlobalID].
func FormatGlobalID(guid [16]byte) string {
	text := spellGlobalID(guid)
	return string(text[:])
}

func spellGlobalID(guid [16]byte) (text [22]byte) {
	bits, count, n := uint(0), 4, 0 // 132 bits fill 22 digits
	for _, b := range guid {
		for bits, count = bits<<8|uint(b), count+8; count >= 6; n++ {
			count -= 6
			text[n] = guidDigits[bits>>count&63]
		}
	}
	return text
}
