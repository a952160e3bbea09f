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

// toStored converts what a client sent into the cache's encoding.
func (c *call) toStored(data []byte, header string, assumed, stored media.Type) ([]byte, error) {
	from, err := c.declared(header, assumed)
	if err == nil {
		data, err = media.Convert(data, from, stored)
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
	body, served, err := (*media.Schemas)(nil).Read(stored, values, c.r.Header.Get("Accept"))
	if errors.Is(err, media.ErrUnsupported) {
		return "", nil, refuse(http.StatusNotAcceptable, "%v", err)
	} else if err != nil {
		return "", nil, grid.Invalid("%v", err)
	}
	return served.String(), body, nil
}

// listedForm is how keys or values appear in a listing.
type listedForm struct{ stored, shown media.Type }

func (f listedForm) appendJSON(out, stored []byte) ([]byte, error) {
	shown, err := media.Convert(stored, f.stored, f.shown)
	if f.stored.Name == media.ProtoStream.Name {
		return append(out, shown...), err
	}
	return appendString(out, string(shown)), err
}

// listedForms gives the forms of keys and of values. Negotiation makes binary data readable.
func (c *call) listedForms(negotiate bool) (keys, values listedForm) {
	form := func(stored media.Type) listedForm {
		switch stored.Name {
		case media.ProtoStream.Name, media.JSON.Name:
			return listedForm{stored, media.JSON}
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
