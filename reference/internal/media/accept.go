package media

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"
)

const maxRanges = 64 // more in an Accept header are not looked at

// mediaRange is a member of an Accept header.
type mediaRange struct {
	Type
	quality float64
}

// precision ranks */* below text/* below text/plain.
func (r mediaRange) precision() int { return 2 - strings.Count(r.Name, "*") }

func (r mediaRange) covers(t Type) bool {
	prefix, wild := strings.CutSuffix(r.Name, "*")
	return r.Name == t.Name || r.Name == "*/*" || wild && strings.HasPrefix(t.Name, prefix)
}

// ranges reads an Accept header, best first. It passes over what it cannot read.
func ranges(accept string) []mediaRange {
	var list []mediaRange
	for member := range strings.SplitSeq(accept, ",") {
		if member = strings.TrimSpace(member); member == "*" || strings.HasPrefix(member, "*;") {
			member = "*/" + member // Java's URLConnection sends this
		}
		t, err := Parse(member)
		if err != nil || len(list) == maxRanges {
			continue
		}
		r := mediaRange{t, 1}
		for _, parameters, _ := strings.Cut(member, ";"); parameters != ""; {
			var key, value string
			key, value, parameters = nextParameter(parameters)
			if q, err := strconv.ParseFloat(value, 64); key == "q" && err == nil && q >= 0 {
				r.quality = q
			}
		}
		list = append(list, r)
	}
	slices.SortStableFunc(list, func(a, b mediaRange) int {
		return cmp.Or(cmp.Compare(b.quality, a.quality), b.precision()-a.precision())
	})
	return list
}

// acceptable lists the types that a header admits, best first. Wildcards stand for the offers.
func acceptable(accept string, offers []Type) []Type {
	list := ranges(accept)
	var types []Type
	for _, r := range list {
		if r.quality == 0 {
			break
		}
		if r.precision() == 2 {
			types = append(types, r.Type)
			continue
		}
		for _, t := range offers {
			overruled := slices.ContainsFunc(list, func(o mediaRange) bool { return o.precision() > r.precision() && o.covers(t) })
			if r.covers(t) && !overruled {
				types = append(types, t)
			}
		}
	}
	return types
}

// Negotiate picks the offer that an Accept header likes best; the first, if it has no preference.
func Negotiate(accept string, offers ...Type) (Type, bool) {
	if accept == "" || accept == "*/*" {
		return offers[0], true
	}
	for _, t := range acceptable(accept, offers) {
		if i := slices.IndexFunc(offers, func(o Type) bool { return o.Name == t.Name }); i >= 0 {
			return offers[i], true
		}
	}
	return Type{}, false
}

// Read converts a stored value to the best type of an Accept header that it converts to.
// The error matches ErrUnsupported if there is no such conversion, and ErrMalformed if
// there is one but this value does not fit it.
func (s *Schemas) Read(data []byte, stored Type, accept string) ([]byte, Type, error) {
	if to := stored.ReadAs(); accept == "" || accept == "*/*" || accept == to.Name && to.Charset == "" {
		out, err := s.Convert(data, stored, to)
		return out, to, err
	}
	failure := unsupported("%s does not convert to any of %q", stored.Name, accept)
	for _, to := range acceptable(accept, []Type{stored.ReadAs(), Text, JSON, Bytes, XML}) {
		out, err := s.Convert(data, stored, to)
		if err == nil {
			return out, to, nil
		}
		if errors.Is(err, ErrMalformed) && !errors.Is(failure, ErrMalformed) {
			failure = err
		}
	}
	return nil, Type{}, failure
}
