package format

import (
	"bytes"
	"errors"
	"fmt"
	"unicode"

	"golang.org/x/text/encoding"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\uFEFF"

// Text returns data as UTF-8 with no byte-order mark. It decodes UTF-16 and
// UTF-32, and refuses binary files. Bytes of a legacy code page pass unchanged,
// since they can only be in titles and labels. The result may alias data.
func Text(data []byte) ([]byte, error) {
	if err := refuseBinary(data); err != nil {
		return nil, err
	}
	wide, unit := wideEncoding(data)
	if wide != nil {
		if len(data)%unit != 0 {
			return nil, fmt.Errorf("the text starts as UTF-%d, but ends inside a character; save it again as UTF-8", 8*unit)
		}
		var err error
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
			return nil, fmt.Errorf("the text is not valid UTF-%d; save it again as UTF-8: %w", 8*unit, err)
		}
	}
	for hasPrefix(data, byteOrderMark) {
		data = data[len(byteOrderMark):]
	}
	if at := bytes.IndexByte(data, 0); at >= 0 {
		return nil, fmt.Errorf("line %d: %w", lineNumber(data, at), errNUL)
	}
	return data, nil
}

var errNUL = errors.New("there is a NUL byte, so this is binary or mixes encodings; send plain text")

// wideEncoding recognises UTF-16 and UTF-32, and gives the bytes in one of their units.
func wideEncoding(head []byte) (wide encoding.Encoding, unit int) {
	switch {
	case hasPrefix(head, "\xff\xfe\x00\x00"), hasPrefix(head, "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM), 4
	case hasPrefix(head, "\xff\xfe"), hasPrefix(head, "\xfe\xff"), len(head) >= 2 && head[0] == 0 && head[1] != 0:
		return utf16.UTF16(utf16.BigEndian, utf16.UseBOM), 2
	case len(head) >= 2 && head[0] != 0 && head[1] == 0:
		return utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM), 2
	}
	return nil, 1
}

// plainSpaces replaces the invisible characters that editors, web pages and
// concatenation leave behind, and gives a text with only CR line ends LF ones.
func plainSpaces(text []byte) []byte {
	text = bytes.TrimSuffix(text, []byte("\x1a")) // the end-of-file mark of DOS
	if bytes.Count(text, []byte("\r")) > bytes.Count(text, []byte("\r\n")) {
		text = bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n"))
		for i, c := range text {
			if c == '\r' {
				text[i] = '\n'
			}
		}
	}
	if !hasOddSpace(text) {
		return text
	}
	return bytes.Map(func(c rune) rune {
		switch {
		case c == '\u0085' || c == '\u2028' || c == '\u2029':
			return '\n'
		case isOddSpace(c):
			return ' '
		case c == '\uFFFD':
			return '?' // one byte, so that invalid input does not grow
		}
		return c
	}, text)
}

// isOddSpace recognises the white space outside ASCII, and the characters of no width.
func isOddSpace(c rune) bool {
	return c >= 0x80 && (unicode.IsSpace(c) || c == '\u200b' || c == '\uFEFF')
}

// hasOddSpace decodes the text only if it has a byte with which one of them starts.
func hasOddSpace(text []byte) bool {
	for _, first := range []byte("\xc2\xe1\xe2\xe3\xef") {
		if bytes.IndexByte(text, first) >= 0 {
			return bytes.ContainsFunc(text, isOddSpace)
		}
	}
	return false
}

func lineNumber(text []byte, offset int) int {
	return 1 + bytes.Count(text[:min(offset, len(text))], []byte("\n"))
}
