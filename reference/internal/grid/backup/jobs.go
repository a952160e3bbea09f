package backup

import (
	"maps"
	"slices"
	"sync"
)

// Status is how far a job has come.
type Status struct {
	Running bool
	Failure error
	File    string // a backup's archive, within the folder
}

type job struct {
	Status
	doomed bool // it was removed while it ran
}

// Jobs are the backups, or the restores, of one node, by name.
type Jobs struct {
	// Discard, if set, deletes what a removed job leaves behind.
	Discard func(Status) error

	mu   sync.Mutex
	jobs map[string]*job
}

// Begin takes a name for a running job, and reports false if it is taken.
func (j *Jobs) Begin(name, file string) bool {
	j.mu.Lock()
	defer j.mu.Unlock()
	if j.jobs[name] != nil {
		return false
	}
	if j.jobs == nil {
		j.jobs = map[string]*job{}
	}
	j.jobs[name] = &job{Status: Status{Running: true, File: file}}
	return true
}

// Abandon frees the name of a job that has begun, and was then refused.
func (j *Jobs) Abandon(name string) {
	j.mu.Lock()
	defer j.mu.Unlock()
	delete(j.jobs, name)
}

// End records how a job has ended. The error is that of removing it, if that was asked for meanwhile.
func (j *Jobs) End(name string, failure error) error {
	j.mu.Lock()
	defer j.mu.Unlock()
	ended := j.jobs[name]
	if ended.Running, ended.Failure = false, failure; ended.doomed {
		return j.remove(name)
	}
	return nil
}

// Status tells of one job.
func (j *Jobs) Status(name string) (s Status, found bool) {
	j.mu.Lock()
	defer j.mu.Unlock()
	if known := j.jobs[name]; known != nil {
		return known.Status, true
	}
	return Status{}, false
}

// Names lists the jobs.
func (j *Jobs) Names() []string {
	j.mu.Lock()
	defer j.mu.Unlock()
	return slices.Sorted(maps.Keys(j.jobs))
}

// Remove removes a job, at once or when it ends, and returns its status before.
func (j *Jobs) Remove(name string) (s Status, found bool, err error) {
	j.mu.Lock()
	defer j.mu.Unlock()
	known := j.jobs[name]
	if known == nil {
		return Status{}, false, nil
	}
	if known.doomed = true; !known.Running {
		err = j.remove(name)
	}
	return known.Status, true, err
}

func (j *Jobs) remove(name string) error {
	if j.Discard != nil {
		if err := j.Discard(j.jobs[name].Status); err != nil {
			return err
		}
	}
	delete(j.jobs, name)
	return nil
}
