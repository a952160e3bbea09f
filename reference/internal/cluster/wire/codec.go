package wire

import (
	"errors"
	"math"

	"github.com/fxamacker/cbor/v2"
)

// Keys are arbitrary bytes in Go strings, so strings travel as byte strings.
var (
	encoder = must(cbor.EncOptions{String: cbor.StringToByteString}.EncMode())
	decoder = must(cbor.DecOptions{
		ByteStringToString:  cbor.ByteStringToStringAllowed,
		FieldNameByteString: cbor.FieldNameByteStringAllowed,
		MaxArrayElements:    math.MaxInt32,
		MaxMapPairs:         math.MaxInt32,
	}.DecMode())
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// Marshal encodes one of the cluster's own message types.
func Marshal(v any) []byte { return must(encoder.Marshal(v)) }

// Unmarshal decodes what Marshal wrote.
func Unmarshal(data []byte, v any) error { return decoder.Unmarshal(data, v) }

// codec makes gRPC use CBOR, so that messages are plain Go structs.
type codec struct{}

func (codec) Marshal(v any) ([]byte, error) {
	if b, ok := v.(*batch); ok {
		return *b, nil
	}
	return encoder.Marshal(v)
}

func (codec) Unmarshal(data []byte, v any) error {
	if b, ok := v.(*batch); ok {
		*b = data // gRPC gives this kind of codec a copy
		return nil
	}
	return decoder.Unmarshal(data, v)
}

func (codec) Name() string { return "cbor" }

// sentinels holds the errors that keep their identity across a call, by their text.
var sentinels = map[string]error{}

// Sentinel returns an error that errors.Is still finds after a call. It is for package-level variables.
func Sentinel(text string) error {
	sentinels[text] = errors.New(text)
	return sentinels[text]
}

// Failure is an error on its way between nodes.
type Failure struct {
	Kind, Text string
}

// Fail prepares err for the journey. It returns nil for nil.
func Fail(err error) *Failure {
	if err == nil {
		return nil
	}
	f := &Failure{Text: err.Error()}
	for kind, sentinel := range sentinels {
		if errors.Is(err, sentinel) {
			f.Kind = kind
		}
	}
	return f
}

func (f *Failure) Error() string { return f.Text }
func (f *Failure) Unwrap() error { return sentinels[f.Kind] }
