package media

import (
	"bytes"
	"encoding/base64"
	"encoding/hex"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
)

// charsetOf returns nil for UTF-8, and for types that are not text.
func charsetOf(t Type) (encoding.Encoding, error) {
	if t.Charset == "" || familyOf(t)&(text|jsonText|xmlText) == 0 ||
		strings.EqualFold(t.Charset, "utf-8") || strings.EqualFold(t.Charset, "utf8") {
		return nil, nil
	}
	enc, _ := ianaindex.IANA.Encoding(t.Charset)
	if enc == nil {
		enc, _ = htmlindex.Get(t.Charset)
	}
	if enc == nil {
		return nil, unsupported("the charset %q is unknown", t.Charset)
	}
	return enc, nil
}

// unspell undoes a type's parameters: it gives plain bytes, and text as UTF-8.
func unspell(data []byte, t Type) ([]byte, error) {
	var err error
	switch t.Encoding {
	case "":
	case "hex":
		data, err = fromHex(data)
	case "base64":
		data, err = fromBase64(string(data))
	default:
		err = unsupported("the encoding %q is neither hex nor base64", t.Encoding)
	}
	if err != nil {
		return nil, err
	}
	enc, err := charsetOf(t)
	if enc == nil {
		return data, err
	}
	if data, err = enc.NewDecoder().Bytes(data); err != nil {
		return nil, malformed("the text is not in %s", t.Charset)
	}
	return data, nil
}

// spell is the reverse of unspell.
func spell(data []byte, t Type) ([]byte, error) {
	enc, err := charsetOf(t)
	if err != nil {
		return nil, err
	}
	if enc != nil {
		if data, err = enc.NewEncoder().Bytes(data); err != nil {
			return nil, unsupported("the text has characters that %s lacks", t.Charset)
		}
	}
	switch t.Encoding {
	case "":
		return data, nil
	case "hex":
		return hex.AppendEncode([]byte("0x"), data), nil
	case "base64":
		return base64.StdEncoding.AppendEncode(nil, data), nil
	}
	return nil, unsupported("the encoding %q is neither hex nor base64", t.Encoding)
}

func fromHex(digits []byte) ([]byte, error) {
	digits = bytes.TrimPrefix(bytes.TrimPrefix(bytes.TrimSpace(digits), []byte("0x")), []byte("0X"))
	data, err := hex.AppendDecode([]byte{}, digits)
	if err != nil {
		return nil, malformed("not hexadecimal bytes, such as 0x01ff: %s", strings.TrimPrefix(err.Error(), "encoding/hex: "))
	}
	return data, nil
}

// base64Variants also mends the + that a URL has turned into a space.
var base64Variants = strings.NewReplacer("-", "+", "_", "/", " ", "+")

func fromBase64(text string) ([]byte, error) {
	data, err := base64.RawStdEncoding.DecodeString(base64Variants.Replace(strings.TrimRight(text, "=\r\n")))
	if err != nil {
		return nil, malformed("not Base64: %v", err)
	}
	return data, nil
}
