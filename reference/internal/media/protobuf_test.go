package media

import (
	"encoding/hex"
	"encoding/json"
	"errors"
	"strings"
	"testing"
)

var testSchemas = Compile([]File{{"all.proto", `package fm;
	option indexed_by_default = false;
	enum Color { RED = 0; GREEN = 1; }
	message In { /** @Basic */ string s = 1 [anything = true]; }
	/** @TypeId(77001) */
	message Id { required int32 n = 1; }
	message All {
		optional string s = 1; optional int32 i = 2; optional int64 l = 3; optional double d = 4; optional float f = 5;
		optional bool b = 6; optional bytes y = 7; optional Color c = 8; optional In in = 9; repeated int32 ri = 10;
		repeated In rin = 12; map<string, int32> m = 13; oneof o { string oa = 14; int32 ob = 15; }
		optional uint32 u = 16; optional sint32 si = 18; optional fixed32 fx = 19; optional sfixed64 sf = 20;
		map<int32, In> mi = 22; optional All next = 23;
	}`}, {"three.proto", `syntax = "proto3"; package fm3; enum E { ONE = 1; }
	message P { int32 i = 1; optional string s = 2; repeated int32 r = 3; }`}})

// The bytes are those that Infinispan 15.2.6 stores for each document.
var recorded = map[string]string{
	`{"_type":"fm.All","i":-1,"s":"aé\n\u003c"}`:                                                 "820106666d2e416c6c8a011210ffffffffffffffffff010a0561c3a90a3c",
	`{"_type":"fm.All","l":9007199254740993,"d":1.0E21,"f":1.1,"b":true,"y":"AQI=","c":"GREEN"}`: "820106666d2e416c6c8a011f1881808080808080102150efe2d6e41a4b442dcdcc8c3f30013a0201024001",
	`{"_type":"fm.All","m":{"b":1,"a":2}}`:                                                       "820106666d2e416c6c8a010e6a050a016210016a050a01611002",
	`{"_type":"fm.All","mi":{"1":{"s":"x"}}}`:                                                    "820106666d2e416c6c8a010ab20107080112030a0178",
	`{"_type":"fm.All","oa":"x"}`:                                                                "820106666d2e416c6c8a0103720178",
	`{"_type":"fm.All","u":4294967295,"si":-2,"fx":3,"sf":-4}`:                                   "820106666d2e416c6c8a011a8001ffffffff0f9001039d0103000000a101fcffffffffffffff",
	`{"_type":"fm.All","d":"NaN"}`:                                                               "820106666d2e416c6c8a010921000000000000f87f",
	`{"_type":"fm.Id","n":1}`:                                                                    "9801c9d9048a01020801",
	`{"_type":"fm.In"}`:                                                                          "820105666d2e496e8a0100",
	`{"_type":"fm.Color","_value":"GREEN"}`:                                                      "820108666d2e436f6c6f72900101",
	`{"_type":"fm3.P","i":0,"s":"","r":[1,2]}`:                                                   "820105666d332e508a01080800120018011802",
	`{"_type":"sint64","_value":3}`:                                                              "7806",
	`{"_type":"float","_value":1.5}`:                                                             "150000c03f",
}

func TestProtoStreamMatchesInfinispan(t *testing.T) {
	for document, want := range recorded {
		got, err := testSchemas.Convert([]byte(document), JSON, ProtoStream)
		if err != nil || hex.EncodeToString(got) != want {
			t.Errorf("%s: got %x, %v", document, got, err)
		}
		if back, err := testSchemas.Convert(got, ProtoStream, JSON); err != nil || string(back) != document {
			t.Errorf("%s: read back as %s, %v", document, back, err)
		}
	}
}

func TestPackedAndUnknownFieldsAreRead(t *testing.T) {
	data, _ := hex.DecodeString("820105666d332e508a01061a0201027801")
	if got, err := testSchemas.Convert(data, ProtoStream, JSON); err != nil || string(got) != `{"_type":"fm3.P","r":[1,2]}` {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestDocumentsThatDoNotFit(t *testing.T) {
	for document, want := range map[string]string{
		`{"s":"x"}`:                          `needs a "_type"`,
		`{"_type":"fm.None"}`:                "no schema defines",
		`{"_type":"fm.Id"}`:                  "required field n",
		`{"_type":"fm.All","rin":[{"t":1}]}`: `rin: there is no field "t"`,
		`{"_type":"fm.All","i":2147483648}`:  "not a value of the type int32",
		`{"_type":"fm.All","c":"BLUE"}`:      "not a value of fm.Color",
		`{"_type":"fm.All","oa":"x","ob":1}`: "only one field of o",
		`{"_type":"fm.All","s":["x"]}`:       "a single string",
		`{"_type":"fm.All"`:                  "not JSON",
		`{"_type":"fm.All",` + strings.Repeat(`"next":{`, 200) + strings.Repeat("}", 201): "levels deep",
	} {
		if _, err := testSchemas.Convert([]byte(document), JSON, ProtoStream); !errors.Is(err, ErrMalformed) || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60s: got %v", document, err)
		}
	}
}

func TestCommentsAndDynamicMessages(t *testing.T) {
	field := testSchemas.Message("fm.In").Fields().ByName("s")
	if got := testSchemas.Comment(field); !strings.Contains(got, "@Basic") {
		t.Errorf("comment %q", got)
	}
	data, _ := testSchemas.Convert([]byte(`{"s":"x","_type":"fm.In"}`), JSON, ProtoStream)
	if message, err := testSchemas.Unmarshal(data); err != nil || message.Get(field).String() != "x" {
		t.Errorf("got %v, %v", message, err)
	}
}

func TestEachFileHasItsOwnError(t *testing.T) {
	s := Compile([]File{
		{"user.proto", `import "base.proto"; import "` + envelopeFile + `"; message User { optional Base b = 1; optional org.infinispan.protostream.WrappedMessage w = 2; }`},
		{"base.proto", `message Base {}`},
		{"twin.proto", `message Base {} message Other {}`},
		{"lost.proto", `import "none.proto";`},
		{"loop.proto", `import "loop.proto";`},
		{"typo.proto", `messoge A {}`},
		{"deep.proto", strings.Repeat("message A {", 5000) + strings.Repeat("}", 5000)},
		{"tags.proto", `message T { optional int32 a = 1; optional int32 b = 1; }`},
	})
	for name, want := range map[string]string{
		"user.proto": "", "base.proto": "", "twin.proto": "already defined in base.proto", "lost.proto": "not found",
		"deep.proto": "depth", "loop.proto": "imports itself", "typo.proto": "typo.proto:1:1", "tags.proto": "same tag",
	} {
		if err := s.Err(name); (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	if s.Message("User") == nil || s.Message("Other") != nil {
		t.Errorf("types %v", s.Types())
	}
}

func FuzzProtoStream(f *testing.F) {
	for document, stored := range recorded {
		data, _ := hex.DecodeString(stored)
		f.Add([]byte(document))
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if document, err := testSchemas.Convert(data, ProtoStream, JSON); err == nil && !json.Valid(document) {
			t.Fatalf("%x reads as %s", data, document)
		}
		if stored, err := testSchemas.Convert(data, JSON, ProtoStream); err == nil {
			if _, err := testSchemas.Convert(stored, ProtoStream, JSON); err != nil {
				t.Fatalf("%s was stored, and cannot be read: %v", data, err)
			}
		}
	})
}

func FuzzCompile(f *testing.F) {
	f.Add(`syntax = "proto3"; package a; /* @TypeId(1) */ message A { map<string, A> m = 1; oneof o { int32 i = 2 [default = 1]; } enum E { X = 1; } }`)
	f.Fuzz(func(t *testing.T, text string) {
		if s := Compile([]File{{"f.proto", text}}); s.Err("f.proto") != nil && s.Message("a.A") != nil {
			t.Fatal("a file with an error defines a type")
		}
	})
}
