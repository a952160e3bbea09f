package site

import (
	"regexp"
	"strings"
	"testing"
)

func TestEveryLinkLeadsSomewhereInsideTheSite(t *testing.T) {
	files, err := Files(nil)
	if err != nil {
		t.Fatal(err)
	}
	ids := map[string]bool{}
	for name, content := range files {
		for _, m := range regexp.MustCompile(`(?: id=|"operationId":)"([^"]+)"`).FindAllStringSubmatch(string(content), -1) {
			ids[name+"#"+m[1]] = true
		}
	}
	link, followed := regexp.MustCompile(`(?:href="|src="|\]\()([^"#)]*)(?:#([^")]*))?[")]`), 0
	for name, content := range files {
		if !strings.HasSuffix(name, ".html") && name != "content.js" {
			continue
		}
		for _, m := range link.FindAllStringSubmatch(string(content), -1) {
			page, place := m[1], m[2]
			if page == "" {
				page = name
			} else if page == "index.html" && place != "" {
				page, place = "content.js", place[strings.LastIndex(place, "/")+1:]
			}
			if followed++; files[page] == nil || place != "" && !ids[page+"#"+place] {
				t.Fatalf("%s links to %s#%s", name, page, place)
			}
		}
	}
	if followed < 1000 {
		t.Errorf("only %d links were found", followed)
	}
}
