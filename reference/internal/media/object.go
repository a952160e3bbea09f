package media

import (
	"bytes"
	"encoding/base64"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
)

// parseObject reads the text of an application/x-java-object of the given class.
func parseObject(data []byte, class string) (value any, err error) {
	var (
		n int64
		x float64
	)
	switch s := string(data); strings.TrimPrefix(class, "java.lang.") {
	case "":
		return data, nil
	case "String":
		return s, nil
	case "ByteArray", "Bytes":
		return fromHex(data)
	case "Boolean":
		value, err = strconv.ParseBool(strings.ToLower(s))
	case "Byte":
		n, err = strconv.ParseInt(s, 10, 8)
		value = int8(n)
	case "Short":
		n, err = strconv.ParseInt(s, 10, 16)
		value = int16(n)
	case "Integer":
		n, err = strconv.ParseInt(s, 10, 32)
		value = int32(n)
	case "Long":
		value, err = strconv.ParseInt(s, 10, 64)
	case "Float":
		x, err = strconv.ParseFloat(s, 32)
		value = float32(x)
	case "Double":
		value, err = strconv.ParseFloat(s, 64)
	default:
		return nil, unsupported("the type %q is not String, ByteArray or one of Java's numbers or Boolean", class)
	}
	if err != nil {
		return nil, malformed("%.40q is not a %s", data, class)
	}
	return value, nil
}

func isTextOrBytes(value any) bool {
	switch value.(type) {
	case string, []byte:
		return true
	}
	return false
}

// spellObject gives a value as Java's toString would, and bytes as they are.
func spellObject(value any) []byte {
	switch v := value.(type) {
	case []byte:
		return v
	case string:
		return []byte(v)
	case float32:
		return []byte(spellFloat(float64(v), 32))
	case float64:
		return []byte(spellFloat(v, 64))
	}
	return fmt.Append(nil, value)
}

func spellFloat(x float64, bits int) string {
	size := math.Abs(x)
	if math.IsInf(x, 0) || math.IsNaN(x) {
		return strings.NewReplacer("+Inf", "Infinity", "Inf", "Infinity").Replace(fmt.Sprint(x))
	}
	format := byte('f')
	if size != 0 && (size < 1e-3 || size >= 1e7) {
		format = 'E'
	}
	digits, exponent, scientific := strings.Cut(strconv.FormatFloat(x, format, -1, bits), "E")
	if !strings.Contains(digits, ".") {
		digits += ".0"
	}
	if scientific {
		power, _ := strconv.Atoi(exponent)
		digits += "E" + strconv.Itoa(power)
	}
	return digits
}

// toXML leaves text that is a document already, and puts any other value in an element named for its type.
func toXML(value any) []byte {
	name, content := "long", spellObject(value)
	switch value.(type) {
	case string:
		if name = "string"; wellFormed(content) {
			return content
		}
	case []byte:
		name, content = "byte-array", base64.StdEncoding.AppendEncode(nil, content)
	case bool:
		name = "boolean"
	case int8:
		name = "byte"
	case int16:
		name = "short"
	case int32, uint32:
		name = "int"
	case float32:
		name = "float"
	case float64:
		name = "double"
	}
	b := bytes.NewBufferString("<" + name + ">")
	_ = xml.EscapeText(b, content) // a Buffer does not fail
	b.WriteString("</" + name + ">")
	return b.Bytes()
}

func wellFormed(document []byte) bool {
	dec := xml.NewDecoder(bytes.NewReader(document))
	dec.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	for depth, roots := 0, 0; ; {
		token, err := dec.Token()
		if err != nil {
			return errors.Is(err, io.EOF) && roots == 1
		}
		switch t := token.(type) {
		case xml.StartElement:
			if depth++; depth == 1 {
				roots++
			}
		case xml.EndElement:
			depth--
		case xml.CharData:
			if depth == 0 && len(bytes.TrimSpace(t)) > 0 {
				return false
			}
		}
	}
}
