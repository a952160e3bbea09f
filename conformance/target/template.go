package target

import (
	"fmt"
	"os"
	"strings"
	"text/template"
)

var templateFuncs = template.FuncMap{
	"env": os.Getenv,
	"needEnv": func(name string) (string, error) {
		if value := os.Getenv(name); value != "" {
			return value, nil
		}
		return "", fmt.Errorf("the target needs the environment variable %s", name)
	},
	"pick": func(number int, choices ...string) (string, error) {
		if number < 1 || number > len(choices) {
			return "", fmt.Errorf("there is no choice %d", number)
		}
		return choices[number-1], nil
	},
	"join": func(sep string, items []string) string { return strings.Join(items, sep) },
}

func render(name, text string, data any) (string, error) {
	t, err := template.New(name).Funcs(templateFuncs).Parse(text)
	if err != nil {
		return "", err
	}
	var b strings.Builder
	err = t.Execute(&b, data)
	return b.String(), err
}

// renderCommand renders each word. No shell sees the result. Each line that a template renders is one argument,
// and an empty line is none, which is how a template repeats a flag or leaves it out.
func renderCommand(name string, words []string, data any) ([]string, error) {
	var argv []string
	for _, word := range words {
		if !strings.Contains(word, "{{") {
			argv = append(argv, word)
			continue
		}
		text, err := render(name, word, data)
		if err != nil {
			return nil, err
		}
		argv = append(argv, strings.FieldsFunc(text, func(r rune) bool { return r == '\n' })...)
	}
	return argv, nil
}
