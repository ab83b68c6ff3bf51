// Package spend gives each model call one price and one payer.
//
// A counter cannot take anything back, so a call's bill is not posted at once. It waits
//
//   - for the call's other spans, which may show that input was cached, or name the model; and
//   - if it lacks its agent or a dimension, for the spans above it, which end later.
//
// While it waits it is queued on the nearest span above it that has not arrived. When that
// span comes, the bill takes what it lacks and moves on to the next one.
//
// A posted call keeps its account for a while. A part that comes after all is charged
// the price of the whole call less what has been posted.
package spend
