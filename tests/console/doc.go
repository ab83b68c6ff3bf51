// Package console has the tests that go through the console's screens in a real browser.
// They run with -browser, as `make test-browser` gives it.
package console
