package steps

import "net/http"

func init() {
	step(`a script:`, func(w *World, script docString) error { return w.upload(w.ownName("task"), string(script)) })
	step(`I run the script(?: with {string})?`, func(w *World, query string) error {
		if query != "" {
			query = "&" + query
		}
		return w.ask(request(http.MethodPost, taskPath(w.ownName("task"))+"?action=exec"+query, ""))
	})
}

func taskPath(name string) string { return "/rest/v2/tasks/" + segment(name) }

func (w *World) upload(name, script string) error {
	_, err := w.sendExpecting(http.StatusOK, request(http.MethodPut, taskPath(name), script, "Content-Type", "text/javascript"))
	return err
}
