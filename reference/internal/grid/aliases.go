package grid

import "github.com/gridcheck/gridcheck/reference/internal/config"

// aliasesOf maps each alias to its cache. Where two racing requests claimed one, the older cache has it.
func aliasesOf(caches map[string]*Cache) map[string]*Cache {
	aliases := map[string]*Cache{}
	for _, c := range caches {
		for _, alias := range c.Config().Aliases.Get() {
			if rival := aliases[alias]; rival == nil || c.created < rival.created {
				aliases[alias] = c
			}
		}
	}
	return aliases
}

// checkNames makes sure that a cache's name and aliases are valid, and lead to no other cache.
func (g *Grid) checkNames(cfg *config.Cache) error {
	for _, name := range append([]string{cfg.Name}, cfg.Aliases.Get()...) {
		if err := checkName("cache", name); err != nil {
			return err
		}
		if internal(name) {
			return Invalid("names that start with three underscores are reserved")
		}
		if other, err := g.Cache(name); err == nil && other.name != cfg.Name {
			return Invalid("the name %q already leads to the cache %q", name, other.name)
		}
	}
	return nil
}
