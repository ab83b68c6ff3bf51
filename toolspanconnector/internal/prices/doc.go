// Package prices says what a call costs, by the user's own rows and a file in the
// format of pydantic/genai-prices. No price is built in.
//
// A Source reads the file again when it changes, and finds a call's Model. The Model
// has rates by date and service tier. A call's tokens fall into kinds that do not
// overlap, such as cached audio, and each kind costs the most specific rate that covers it.
package prices
