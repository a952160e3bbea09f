package rest

import (
	"net/http"
	"strings"

	"github.com/gridcheck/gridcheck/reference/internal/grid"
	"github.com/gridcheck/gridcheck/reference/internal/rbac"
)

func (s *Server) taskRoutes() {
	const task = " /rest/v2/tasks/{task}"
	s.handle("GET /rest/v2/tasks", needs(rbac.Admin), listTasks)
	s.handle("PUT"+task, needs(rbac.Create), putScript)
	s.handle("POST"+task, needs(rbac.Create), putScript)
	s.handle("POST"+task+"?action=exec", needs(rbac.Exec), runTask)
	s.handle("GET"+task+"?action=script", needs(rbac.Read), func(c *call) error {
		text, err := c.grid.ScriptText(c.vars[0])
		if err != nil {
			return err
		}
		return c.send("text/plain; charset=UTF-8", text)
	})
	// Infinispan has no other route that removes a script.
	s.handle("DELETE /rest/v2/caches/___script_cache/{task}", needs(rbac.Create), func(c *call) error {
		return c.done(http.StatusNoContent, c.grid.RemoveScript(c.r.Context(), c.vars[0]))
	})
}

type taskInfo struct {
	Name       string   `json:"name"`
	Type       string   `json:"type"`
	Parameters []string `json:"parameters"`
	Mode       string   `json:"execution_mode"`
	Role       *string  `json:"allowed_role"`
}

func listTasks(c *call) error {
	kind := c.query.Get("type")
	if kind != "" && !strings.EqualFold(kind, "user") {
		return grid.Invalid("the parameter type can only be user, not %q", kind)
	}
	tasks := []taskInfo{}
	for _, t := range c.grid.Tasks() {
		info := taskInfo{Name: t.Name, Type: "Script", Parameters: list(t.Parameters), Mode: "ONE_NODE"}
		if t.BuiltIn {
			info.Type = "AdminServerTask"
		}
		if t.AllNodes {
			info.Mode = "ALL_NODES"
		}
		if t.Role != "" {
			info.Role = &t.Role
		}
		if kind == "" || !t.BuiltIn {
			tasks = append(tasks, info)
		}
	}
	return c.json(tasks)
}

func putScript(c *call) error {
	text, err := c.body()
	if err != nil {
		return err
	}
	return c.done(http.StatusOK, c.grid.PutScript(c.r.Context(), c.vars[0], text))
}

func runTask(c *call) error {
	task := grid.TaskCall{Name: c.vars[0], Cache: c.query.Get("cache"), Subject: c.subject, Parameters: map[string]string{}}
	for key := range c.query {
		if name, ok := strings.CutPrefix(key, "param."); ok {
			task.Parameters[name] = c.query.Get(key)
		}
	}
	result, err := c.grid.RunTask(c.r.Context(), task)
	if err != nil {
		return err
	}
	return c.send("application/json", result)
}
