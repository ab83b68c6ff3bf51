package harnconnector

import (
	"errors"
	"fmt"
)

// Config configures the harn connector.
type Config struct {
	// DefaultServiceName is the service.name of a resource that has none. The
	// default is "harn".
	DefaultServiceName string `mapstructure:"default_service_name"`
	// MaxCalls is the number of recent calls remembered, so that a second
	// record of one makes no second span. The default is 20000.
	MaxCalls int `mapstructure:"max_calls"`

	_ struct{} // prevents unkeyed literals
}

// Validate reports every setting that is out of range.
func (c *Config) Validate() error {
	var errs []error
	if c.DefaultServiceName == "" {
		errs = append(errs, errors.New("default_service_name must not be empty"))
	}
	if c.MaxCalls <= 0 {
		errs = append(errs, fmt.Errorf("max_calls must be above zero, not %d", c.MaxCalls))
	}
	return errors.Join(errs...)
}
