package steps

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/gridcheck/gridcheck/conformance/client"
)

func init() {
	step(`an? (indexed|unindexed) (local|distributed|replicated) cache of {string}(?: with {string})?`, createSearchable)
	step(`(?:I write )?these {string} entities:`, writeEntities)
	step(`(?:I write )?{string} entities numbered {int} to {int}`, writeNumberedEntities)
	step(`I search for {string}(?: with {string})?`, func(w *World, query, parameters string) error {
		return w.ask(w.searchRequest(query, parameters))
	})
	answerStep(`the hits are (in any order )?{string}`, func(w *World, anyOrder, want string) error {
		x, err := w.answer()
		if err != nil {
			return err
		}
		return wantHits(x, want, anyOrder != "")
	})
	step(`{string} finds (in any order )?{string}`, func(w *World, query, anyOrder, want string) error {
		return w.finds(query, want, anyOrder != "")
	})
	step(`these conditions on {string} find:`, func(w *World, from string, rows table) error {
		return eachQuery(rows, 2, func(row []string) error { return w.finds("FROM "+from+" WHERE "+row[0], row[1], true) })
	})
	step(`these queries find, in order:`, func(w *World, rows table) error {
		return eachQuery(rows, 2, func(row []string) error { return w.finds(row[0], row[1], false) })
	})
	step(`these queries are refused:`, func(w *World, rows table) error {
		return eachQuery(rows, 1, func(row []string) error { return w.refusesQuery(row[0]) })
	})
}

func createSearchable(w *World, indexed, kind, entity, list string) error {
	s := settings{}
	if indexed == "indexed" {
		s["indexing"] = settings{"enabled": true, "storage": "local-heap", "indexed-entities": []string{entity}}
	} else {
		s.set("encoding.media-type", "application/x-protostream")
	}
	if err := s.setAll(list, nil); err != nil {
		return err
	}
	body, _ := json.Marshal(settings{kind + "-cache": s})
	return createCacheFrom(w, "", "application/json", docString(body))
}

// writeEntities takes a row of field names, and rows of JSON values. The first column gives the key.
func writeEntities(w *World, entity string, rows table) error {
	for _, row := range rows[1:] {
		fields := ""
		for i, cell := range row {
			if cell != "" {
				fields += fmt.Sprintf(", %q: %s", rows[0][i], cell)
			}
		}
		body := fmt.Sprintf(`{"_type": %q%s}`, entity, fields)
		if _, err := w.sendExpecting(http.StatusNoContent, request(http.MethodPut, w.cachePath("")+"/k"+segment(row[0]), body, "Content-Type", "application/json")); err != nil {
			return err
		}
	}
	return nil
}

func writeNumberedEntities(w *World, entity string, from, to int) error {
	rows := table{{"id", "shelf"}}
	for id := from; id <= to; id++ {
		rows = append(rows, []string{strconv.Itoa(id), strconv.Itoa(id % 3)})
	}
	return writeEntities(w, entity, rows)
}

func (w *World) searchRequest(query, parameters string) client.Request {
	path := w.cachePath("") + "?action=search&query=" + url.QueryEscape(query) + "&" + parameters
	return request(http.MethodGet, strings.TrimSuffix(path, "&"), "")
}

func eachQuery(rows table, cells int, check func(row []string) error) error {
	if len(rows) == 0 || len(rows[0]) != cells {
		return fmt.Errorf("%w: the step needs a table of %d columns", ErrHarness, cells)
	}
	for _, row := range rows {
		if err := check(row); err != nil {
			return fmt.Errorf("%s: %w", row[0], err)
		}
	}
	return nil
}

// finds checks a query's whole result, and its count.
func (w *World) finds(query, want string, anyOrder bool) error {
	x, err := w.send(w.searchRequest(query, "max_results=1000"))
	if err != nil {
		return err
	}
	if err := wantHits(x, want, anyOrder); err != nil {
		return about(x, err)
	}
	result, _ := answerJSON(x)
	hits, _ := expectedHits(want)
	count, ok := jsonAt(result, "/hit_count")
	if !ok {
		count, _ = jsonAt(result, "/total_results") // the contract says which one a profile has
	}
	if showJSON(count) != strconv.Itoa(len(hits)) {
		return about(x, fmt.Errorf("want a count of %d, got %s", len(hits), showJSON(count)))
	}
	return nil
}

// expectedHits reads the items of a JSON array without its brackets, or a range such as 1..60.
func expectedHits(list string) ([]any, error) {
	var from, to int
	var hits []any
	if _, err := fmt.Sscanf(list, "%d..%d", &from, &to); err == nil {
		for id := from; id <= to; id++ {
			hits = append(hits, json.Number(strconv.Itoa(id)))
		}
		return hits, nil
	}
	parsed, err := parseJSON([]byte("[" + list + "]"))
	if err != nil {
		return nil, fmt.Errorf("%w: the hits %q: %w", ErrHarness, list, err)
	}
	return parsed.([]any), nil
}

// wantHits compares each hit with an object, or its field id with a number.
func wantHits(x *client.Exchange, list string, anyOrder bool) error {
	want, err := expectedHits(list)
	if err != nil {
		return err
	}
	if err := wantStatus(x, http.StatusOK); err != nil {
		return err
	}
	result, err := answerJSON(x)
	if err != nil {
		return err
	}
	hits, _ := jsonAt(result, "/hits")
	got, ok := hits.([]any)
	if !ok {
		return fmt.Errorf("want an array of hits, got %s", outcome(x))
	}
	path, mode := "/hit/id", exactly
	if strings.Contains(list, "{") {
		path = "/hit"
	}
	if anyOrder {
		mode = inAnyOrder
	}
	got = slices.Clone(got)
	for i := range got {
		got[i], _ = jsonAt(got[i], path)
	}
	if matchJSON(want, got, mode, "") != nil {
		return fmt.Errorf("want the hits %s, got %s", short(showJSON(want)), short(showJSON(got)))
	}
	return nil
}

func (w *World) refusesQuery(query string) error {
	x, err := w.sendExpecting(http.StatusBadRequest, w.searchRequest(query, ""))
	if err != nil {
		return err
	}
	result, _ := answerJSON(x)
	message, _ := jsonAt(result, "/error/message")
	if text, _ := message.(string); text == "" {
		return about(x, fmt.Errorf("want a JSON error with a message, got %s", outcome(x)))
	}
	return nil
}
