package target

import (
	"os"
	"slices"
	"strings"
	"text/template"
)

var templateFuncs = template.FuncMap{
	"env":  os.Getenv,
	"join": func(sep string, items []string) string { return strings.Join(items, sep) },
}

func parseTemplate(name, text string) (*template.Template, error) {
	return template.New(name).Funcs(templateFuncs).Option("missingkey=error").Parse(text)
}

func render(name, text string, data any) (string, error) {
	t, err := parseTemplate(name, text)
	if err != nil {
		return "", err
	}
	var b strings.Builder
	err = t.Execute(&b, data)
	return b.String(), err
}

// renderCommand renders each word. No shell sees the result. A word that renders empty is left out, which is how a
// template makes a flag optional.
func renderCommand(name string, words []string, data any) ([]string, error) {
	argv := make([]string, len(words))
	for i, word := range words {
		var err error
		if argv[i], err = render(name, word, data); err != nil {
			return nil, err
		}
	}
	return slices.DeleteFunc(argv, func(arg string) bool { return arg == "" }), nil
}
