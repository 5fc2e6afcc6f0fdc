package main

// stopUntilResumed returns at once, since Windows has no job control.
func stopUntilResumed() {}
