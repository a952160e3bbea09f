package memory

// Remirror shows the mirror each entry of the segment again.
func (s *Segment) Remirror() error {
	m := s.cache.mirror()
	if m == nil {
		return nil
	}
	if s.cache.backing.readable() {
		items, err := s.Items()
		for _, it := range items {
			m.Put(s.index, it.Key, it.Entry)
		}
		return err
	}
	s.mu.RLock() // or the mirror could hear of an entry after its eviction
	defer s.mu.RUnlock()
	for key, p := range s.entries {
		m.Put(s.index, key, p.entry(len(key)))
	}
	return nil
}
