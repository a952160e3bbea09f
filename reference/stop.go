package reference

import (
	"context"
	"time"
)

// leaveTimeout bounds the handing over of data when a request stops the server.
const leaveTimeout = 4 * time.Minute

// obey stops the server when a request, to this node or another, says so.
func (s *Server) obey() {
	select {
	case <-s.grid.Halted():
	case <-s.grid.Dismissed():
	case <-s.done:
		return
	}
	s.log.Info().Msg("stopping on request")
	ctx, cancel := context.WithTimeout(context.Background(), leaveTimeout)
	defer cancel()
	_ = s.Shutdown(ctx) // Wait returns the error
}

// Shutdown hands the node's data to the rest of the cluster, lets requests finish, and stops.
// The server is stopped even if that fails or ctx ends first.
func (s *Server) Shutdown(ctx context.Context) error {
	select {
	case <-s.done:
		return s.err
	default:
	}
	defer context.AfterFunc(ctx, func() { s.close(ctx.Err()) })()
	s.leave.Do(func() {
		err := s.grid.Leave(ctx)
		ctx, cancel := context.WithTimeout(ctx, 2*time.Second)
		defer cancel()
		s.rest.EndStreams()
		s.endpoint.Shutdown(ctx)
		s.close(err)
	})
	return s.Wait()
}

// Close stops the server at once. The rest of the cluster sees a crash.
func (s *Server) Close() { s.close(nil) }

func (s *Server) close(cause error) {
	s.stop.Do(func() {
		s.endpoint.Close()
		s.grid.Stop()
		s.traces.Close()
		s.logs.Close()
		s.data.Close()
		s.err = cause
		close(s.done)
	})
}

// Done is closed once the server has stopped: by Shutdown, by Close, or because a request told it to.
func (s *Server) Done() <-chan struct{} { return s.done }

// Wait returns once the server has stopped. The error says why it could not hand over its data.
func (s *Server) Wait() error {
	<-s.done
	return s.err
}
