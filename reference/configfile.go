package reference

import (
	"cmp"

	"github.com/rs/zerolog"

	"github.com/gridcheck/gridcheck/reference/internal/config"
	"github.com/gridcheck/gridcheck/reference/internal/rbac"
	"github.com/gridcheck/gridcheck/reference/internal/rest"
)

// loadConfig reads the configuration file, and takes from it the address and the users where the options give none.
func (o *Options) loadConfig(profile rest.Profile, log zerolog.Logger) (container *config.Container, err error) {
	container = config.NewContainer()
	if o.Config != "" {
		if container, err = config.Load(o.Config); err != nil {
			return nil, err
		}
	}
	if profile.Legacy() && len(container.Caches) == 0 {
		container.Caches = []*config.Cache{config.New(config.Distributed).Named("default")}
	}
	o.Limits = o.Limits.or(DefaultLimits())
	if err := o.Limits.check(); err != nil {
		return nil, err
	}
	o.Listen = cmp.Or(o.Listen, container.Server.Listen, o.DefaultListen)
	if len(o.Users) > 0 {
		return container, nil
	}
	if why := container.Server.NoUsers; why != "" {
		log.Warn().Msg("the server is open to everyone on loopback: no user was given, and the file gives none because " + why)
	}
	for _, u := range container.Server.Users {
		user := User{Name: u.Name, Password: u.Password}
		for _, group := range u.Groups {
			if rbac.CheckRole(group) == nil {
				user.Roles = append(user.Roles, group)
			}
		}
		if container.Security.Authorization == nil {
			user.Roles = []string{"admin"} // without authorization, whoever signs in may do everything
		}
		o.Users = append(o.Users, user)
	}
	return container, nil
}
