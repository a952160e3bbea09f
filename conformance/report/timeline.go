package report

// Timeline shows what happened in one result, from left to right. All its lanes are equally long.
type Timeline struct {
	Caption string `json:"caption"`
	Lanes   []Lane `json:"lanes"`
}

// Lane is the part of one node or transaction.
type Lane struct {
	Name  string `json:"name"`
	Spans []Span `json:"spans"`
}

// Span is a stretch of a lane, some slots long.
type Span struct {
	Slots int    `json:"slots"`
	Text  string `json:"text,omitempty"`
	Tone  Tone   `json:"tone,omitempty"`
}

// Tone is how a span stands out. The zero value is an empty stretch.
type Tone string

// The tones.
const (
	Served    Tone = "served"
	Refused   Tone = "refused"
	Unknown   Tone = "unknown"
	Violation Tone = "violation"
	Event     Tone = "event"
)

// Add appends one slot. It joins the last span if that looks the same.
func (l *Lane) Add(text string, tone Tone) {
	if n := len(l.Spans); n > 0 && l.Spans[n-1].Text == text && l.Spans[n-1].Tone == tone {
		l.Spans[n-1].Slots++
		return
	}
	l.Spans = append(l.Spans, Span{1, text, tone})
}

// Timeline returns t, which may be nil, without the secrets.
func (r Redactor) Timeline(t *Timeline) *Timeline {
	if t != nil {
		t.Caption = r.Text(t.Caption) // only this quotes the server
	}
	return t
}

// Slots is the length of the timeline.
func (t *Timeline) Slots() int {
	n := 0
	for _, s := range t.Lanes[0].Spans {
		n += s.Slots
	}
	return n
}
