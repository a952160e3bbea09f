package search

import (
	"strings"
	"sync"

	"github.com/blevesearch/bleve/v2/analysis"
	"github.com/blevesearch/bleve/v2/analysis/token/lowercase"
	"github.com/blevesearch/bleve/v2/analysis/token/ngram"
	"github.com/blevesearch/bleve/v2/analysis/token/stop"
	"github.com/blevesearch/bleve/v2/analysis/tokenizer/character"
	whole "github.com/blevesearch/bleve/v2/analysis/tokenizer/single"
	words "github.com/blevesearch/bleve/v2/analysis/tokenizer/unicode"
	"github.com/blevesearch/snowballstem"
	"github.com/blevesearch/snowballstem/english"
)

// analyzer turns text into terms. A normalizer gives one term, so its field can still be compared.
type analyzer struct {
	analysis.DefaultAnalyzer
	name       string
	lower      bool
	normalizer bool
}

// analyzers are those that Infinispan has built in, by name.
var analyzers = sync.OnceValue(func() map[string]*analyzer {
	common := analysis.NewTokenMap()
	common.LoadLine("a an and are as at be but by for if in into is it no not of on or such that the their then there these they this to was will with")
	unspaced := character.NewCharacterTokenizer(func(r rune) bool { return !strings.ContainsRune(" \t\n\v\f\r", r) })
	all := map[string]*analyzer{}
	define := func(name string, lower bool, t analysis.Tokenizer, filters ...analysis.TokenFilter) {
		if lower {
			filters = append([]analysis.TokenFilter{lowercase.NewLowerCaseFilter()}, filters...)
		}
		all[name] = &analyzer{analysis.DefaultAnalyzer{Tokenizer: t, TokenFilters: filters}, name, lower, name == "lowercase"}
	}
	define("standard", true, words.NewUnicodeTokenizer())
	define("simple", true, words.NewUnicodeTokenizer())
	define("stemmer", true, words.NewUnicodeTokenizer(), stop.NewStopTokensFilter(common), stemmer{})
	define("ngram", true, whole.NewSingleTokenTokenizer(), ngram.NewNgramFilter(3, 3), numbering{}, stop.NewStopTokensFilter(common))
	define("whitespace", false, unspaced)
	define("keyword", false, whole.NewSingleTokenTokenizer())
	define("lowercase", true, whole.NewSingleTokenTokenizer())
	return all
})

// numbering gives each term its own position, so that a longer word is a phrase of n-grams.
type numbering struct{}

func (numbering) Filter(tokens analysis.TokenStream) analysis.TokenStream {
	for i, t := range tokens {
		t.Position = i + 1
	}
	return tokens
}

type stemmer struct{}

func (stemmer) Filter(tokens analysis.TokenStream) analysis.TokenStream {
	for _, t := range tokens {
		env := snowballstem.NewEnv(string(t.Term))
		english.Stem(env)
		t.Term = []byte(env.Current())
	}
	return tokens
}

// terms works on a copy, as filters change their input.
func (a *analyzer) terms(s string) analysis.TokenStream { return a.Analyze([]byte(s)) }

// fold prepares text that is compared with terms without being split: a pattern, or the end of a range.
func (a *analyzer) fold(s string) string {
	if a != nil && a.lower {
		return string(analyzers()["lowercase"].terms(s)[0].Term)
	}
	return s
}
