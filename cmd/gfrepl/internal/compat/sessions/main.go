// Sessions reads a JSON list of sessions, each a list of inputs, and writes what each input
// printed. It is built against every release, so it keeps to the first one's API.
package main

import (
	"context"
	"encoding/json"
	"log"
	"os"
	"strings"

	"gfrepl/algebra/random"
	"gfrepl/eval"
	"gfrepl/stdlib"
)

type reply struct{ Output, Error string }

func main() {
	var sessions [][]string
	if err := json.NewDecoder(os.Stdin).Decode(&sessions); err != nil {
		log.Fatal(err)
	}
	var replies []reply
	for _, inputs := range sessions {
		var out strings.Builder
		session := stdlib.NewSession(eval.Options{Out: &out, Interactive: true, Random: random.Seeded(1)})
		for _, input := range inputs {
			var r reply
			if err := session.Run(context.Background(), "input", input); err != nil {
				r.Error = err.Error()
			}
			r.Output = out.String()
			out.Reset()
			replies = append(replies, r)
		}
	}
	if err := json.NewEncoder(os.Stdout).Encode(replies); err != nil {
		log.Fatal(err)
	}
}
