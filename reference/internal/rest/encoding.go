package rest

import (
	"errors"
	"net/http"

	"github.com/gridcheck/gridcheck/reference/internal/grid"
	"github.com/gridcheck/gridcheck/reference/internal/media"
)

// declared reads a header that names a media type.
func (c *call) declared(header string, otherwise media.Type) (media.Type, error) {
	if given := c.r.Header[header]; len(given) > 0 {
		return media.Parse(given[0])
	}
	return otherwise, nil
}

// schemas returns nil for the encodings that never need one, whose requests then wait for no compilation.
func (c *call) schemas(stored media.Type) *media.Schemas {
	if stored.Name != media.ProtoStream.Name && stored.Name != media.JSON.Name {
		return nil
	}
	return c.grid.Schemas()
}

// toStored converts what a client sent into the cache's encoding.
func (c *call) toStored(data []byte, header string, assumed, stored media.Type) ([]byte, error) {
	from, err := c.declared(header, assumed)
	if err == nil {
		data, err = c.schemas(stored).Convert(data, from, stored)
	}
	if err != nil {
		return nil, grid.Invalid("%v", err)
	}
	return data, nil
}

// storedKey turns the key of a path into the cache's encoding.
func (c *call) storedKey(key string) (string, error) {
	keys, _ := c.cache.Encoding()
	stored, err := c.toStored([]byte(key), "Key-Content-Type", media.Text, keys)
	return string(stored), err
}

// storedValue reads the body, in the cache's encoding.
func (c *call) storedValue() ([]byte, error) {
	body, err := c.body()
	if err != nil {
		return nil, err
	}
	_, values := c.cache.Encoding()
	return c.toStored(body, "Content-Type", values.WrittenAs(), values)
}

// servedValue gives a stored value as the client accepts it.
func (c *call) servedValue(stored []byte) (contentType string, body []byte, err error) {
	_, values := c.cache.Encoding()
	body, served, err := c.schemas(values).Read(stored, values, c.r.Header.Get("Accept"))
	if errors.Is(err, media.ErrUnsupported) {
		return "", nil, refuse(http.StatusNotAcceptable, "%v", err)
	} else if err != nil {
		return "", nil, grid.Invalid("%v", err)
	}
	return served.String(), body, nil
}

// readable gives any stored key or value as text: a Protobuf message as JSON, and what nothing else fits in hexadecimal.
func (c *call) readable(data []byte, stored media.Type) []byte {
	for _, form := range []media.Type{media.Text, media.JSON} {
		if shown, err := c.schemas(stored).Convert(data, stored, form); err == nil {
			return shown
		}
	}
	shown, _ := media.Convert(data, media.Bytes, media.Hex) // any bytes can be
	return shown
}

// listedForm is how keys or values appear in a listing.
type listedForm struct{ stored, shown media.Type }

// appendListed never fails, so that one entry without a schema does not hide the others.
func (c *call) appendListed(out, data []byte, f listedForm) []byte {
	shown, err := c.schemas(f.stored).Convert(data, f.stored, f.shown)
	if err != nil {
		shown = c.readable(data, f.stored)
	} else if f.shown == media.JSON {
		return append(out, shown...)
	}
	return appendString(out, string(shown))
}

// listedForms gives the forms of keys and of values. Negotiation makes binary data readable.
func (c *call) listedForms(negotiate bool) (keys, values listedForm) {
	form := func(stored media.Type) listedForm {
		switch stored.Name {
		case media.ProtoStream.Name:
			return listedForm{stored, media.JSON}
		case media.Serialized.Name:
			return listedForm{media.Bytes, media.Hex}
		case media.Bytes.Name, media.Unknown.Name:
			if negotiate {
				return listedForm{stored, media.Hex}
			}
		}
		return listedForm{stored, media.Text}
	}
	storedKeys, storedValues := c.cache.Encoding()
	return form(storedKeys), form(storedValues)
}
