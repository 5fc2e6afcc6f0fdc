// Package kit holds what the topics of built-ins share: the areas of the manual, readers of
// arguments, and the small interfaces through which one topic uses the values of another.
package kit
