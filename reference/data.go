package reference

import (
	"context"
	"path/filepath"

	"github.com/gridcheck/gridcheck/reference/internal/datadir"
	"github.com/gridcheck/gridcheck/reference/internal/grid"
)

// startGrid starts the grid on its data folder, which stays locked until Close.
func (s *Server) startGrid(ctx context.Context, o Options, g grid.Options) (err error) {
	g.Site, g.Relays = o.Site, o.Relays
	if o.Data != "" {
		if s.data, err = datadir.Open(o.Data); err != nil {
			return err
		}
		g.Data = s.data.Path
		s.logs.AddFiles(filepath.Join(g.Data, "log"))
	}
	g.Stores = o.Stores
	if s.grid, err = grid.Start(ctx, g); err != nil {
		s.data.Close()
	}
	return err
}
