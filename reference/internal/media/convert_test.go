package media

import (
	"bytes"
	"errors"
	"testing"

	"pgregory.net/rapid"
)

func typ(t testing.TB, header string) Type {
	t.Helper()
	parsed, err := Parse(header)
	if err != nil {
		t.Fatal(err)
	}
	return parsed
}

func TestConversions(t *testing.T) {
	const object = "application/x-java-object;type="
	for _, c := range []struct{ from, in, to, want string }{
		{"text/plain", "hé", "application/x-protostream", "J\x03hé"},
		{"text/plain", "hé", "application/x-www-form-urlencoded", "h%C3%A9"},
		{"text/plain", "a<b", "application/xml", "<string>a&lt;b</string>"},
		{"text/plain", "<a>1</a>", "application/xml", "<a>1</a>"},
		{"text/plain", "hé", "application/x-jboss-marshalling", "\x03>\x02hé"},
		{"text/plain", "hé", "text/plain; charset=ISO-8859-1", "h\xe9"},
		{"Text/Plain; charset=\"UTF-16LE\"", "h\x00\xe9\x00", "text/plain", "hé"},
		{"application/x-www-form-urlencoded", "a=b+c%21", "application/unknown", "a=b c!"},
		{"application/octet-stream; encoding=hex", "0x01CA", "application/octet-stream; encoding=base64", "Aco="},
		{"application/octet-stream", "\x01\xff", "application/x-protostream", "R\x02\x01\xff"},
		{"application/x-protostream", "R\x02\x01\xff", "application/octet-stream", "\x01\xff"},
		{object + "java.lang.Integer", "1", "application/x-protostream", "(\x01"},
		{object + "java.lang.Long", "1", "application/xml", "<long>1</long>"},
		{object + "java.lang.Double", "1e21", "text/plain", "1.0E21"},
		{object + "ByteArray", "0x6162", "text/plain", "ab"},
		{object + "java.lang.String", "hé", "application/x-java-serialized-object", "\xac\xed\x00\x05t\x00\x03hé"},
	} {
		if got, err := Convert([]byte(c.in), typ(t, c.from), typ(t, c.to)); err != nil || string(got) != c.want {
			t.Errorf("%q from %s to %s: got %q, %v", c.in, c.from, c.to, got, err)
		}
	}
	for _, c := range []struct {
		from, in, to string
		want         error
	}{
		{"application/json", "1", "application/xml", ErrUnsupported},
		{"image/png", "x", "text/plain", ErrUnsupported},
		{"text/plain; charset=klingon", "x", "text/plain", ErrUnsupported},
		{"text/plain", "世", "text/plain; charset=ISO-8859-1", ErrUnsupported},
		{"text/plain", "red", "application/json", ErrMalformed},
		{"application/octet-stream; encoding=hex", "0x1", "text/plain", ErrMalformed},
		{object + "java.lang.Byte", "128", "text/plain", ErrMalformed},
	} {
		if _, err := Convert([]byte(c.in), typ(t, c.from), typ(t, c.to)); !errors.Is(err, c.want) {
			t.Errorf("%q from %s to %s: got %v", c.in, c.from, c.to, err)
		}
	}
}

func TestTextSurvivesEveryStorage(t *testing.T) {
	for seed := range 200 {
		text := rapid.StringN(0, 400, -1).Example(seed)
		for _, encoding := range []string{"", "text/plain; charset=UTF-16BE", Bytes.Name, Form.Name, JavaObject.Name, ProtoStream.Name, JBoss.Name} {
			stored, _ := Storage(encoding)
			held, err := Convert([]byte(text), Text, stored)
			back, err2 := Convert(held, stored, Text)
			if err != nil || err2 != nil || string(back) != text {
				t.Fatalf("%q through %q: got %q, %v, %v", text, encoding, back, err, err2)
			}
		}
	}
}

func TestRead(t *testing.T) {
	for _, c := range []struct {
		value, accept, want string
		err                 error
	}{
		{"1", "", "text/plain", nil},
		{"1", "text/plain;q=0.7, application/json;q=0.8, */*;q=0.6", "application/json", nil},
		{"red", "text/plain;q=0.7, application/json;q=0.8", "text/plain", nil},
		{"1", "text/html, image/gif, *; q=.2, */*; q=.2", "text/plain", nil},
		{"1", "text/*", "text/plain", nil},
		{"1", "text/plain;q=0, */*", "application/json", nil},
		{"1", "application/json;q=0", "", ErrUnsupported},
		{"1", "image/png", "", ErrUnsupported},
		{"red", "application/json", "", ErrMalformed},
	} {
		if _, got, err := (*Schemas)(nil).Read([]byte(c.value), Text, c.accept); got.Name != c.want || !errors.Is(err, c.err) {
			t.Errorf("%q as %q: got %v, %v", c.value, c.accept, got, err)
		}
	}
}

func TestTheCommonPathAllocatesNothing(t *testing.T) {
	data := []byte("value")
	allocations := testing.AllocsPerRun(10, func() {
		from, _ := Parse("text/plain; charset=UTF-8")
		held, _ := Convert(data, from, Unknown)
		if out, _, _ := (*Schemas)(nil).Read(held, Unknown, "*/*"); !bytes.Equal(out, data) {
			t.Fatalf("got %q", out)
		}
	})
	if allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte("\x03>\x02hé"), JBoss.Name, "text/plain;charset=utf-16;q=0.5, */*")
	f.Add([]byte("\xac\xed\x00\x05t\x00\x01a"), Serialized.Name, JavaObject.Name)
	f.Add([]byte("0x01"), "application/x-java-object;type=ByteArray", "application/xml")
	f.Fuzz(func(t *testing.T, data []byte, contentType, accept string) {
		from, err := Parse(contentType)
		if err == nil {
			_, _, err = (*Schemas)(nil).Read(data, from, accept)
		}
		if err != nil && !errors.Is(err, ErrMalformed) && !errors.Is(err, ErrUnsupported) {
			t.Fatalf("an error of no kind: %v", err)
		}
	})
}
