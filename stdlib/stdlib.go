// Package stdlib is gfrepl's built-in functions and bundled libraries.
//
// Each built-in is declared once, in the package of its topic under internal, with its
// parameters, help and example. Help, completion and the reference manual are made from that.
package stdlib

import (
	"embed"
	"io/fs"
	"slices"

	"gfrepl/eval"
	"gfrepl/stdlib/internal/channels"
	"gfrepl/stdlib/internal/codes"
	"gfrepl/stdlib/internal/constructions"
	"gfrepl/stdlib/internal/core"
	"gfrepl/stdlib/internal/crypto"
	"gfrepl/stdlib/internal/exchange"
	"gfrepl/stdlib/internal/fields"
	"gfrepl/stdlib/internal/help"
	"gfrepl/stdlib/internal/iterative"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/linalg"
	"gfrepl/stdlib/internal/numbers"
	"gfrepl/stdlib/internal/output"
	"gfrepl/stdlib/internal/polys"
	"gfrepl/stdlib/internal/quantum"
	"gfrepl/stdlib/internal/shards"
	"gfrepl/stdlib/internal/standards"
	"gfrepl/stdlib/internal/storage"
	"gfrepl/stdlib/internal/structure"
)

//go:generate go test -run TestReference -update

//go:embed lib/*.gf
var libraryFiles embed.FS

// NewSession returns a session with every built-in and library. Built-ins in
// options are added to them, and replace those of the same name.
func NewSession(options eval.Options) *eval.Session {
	options.Builtins = append(builtins(), options.Builtins...)
	if options.Libraries == nil {
		options.Libraries, _ = fs.Sub(libraryFiles, "lib") // the name is valid
	}
	return eval.NewSession(options)
}

// families returns the kinds of code that encode, decode and simulate take.
func families() []kit.Family {
	return slices.Concat(
		[]kit.Family{codes.Family(), standards.Family(), channels.Family(), channels.TurboFamily()},
		quantum.Families(),
		crypto.Families(),
	)
}

// builtins returns every built-in.
func builtins() []eval.Builtin { return builtinsFor(families()) }

// builtinsFor returns the built-ins topic by topic, and then those of the families.
func builtinsFor(families []kit.Family) []eval.Builtin {
	kinds := storage.Kinds(func() []kit.StoredKind { return storedKinds(families) })
	topics := [][]eval.Builtin{
		core.Builtins(),
		help.Builtins(),
		numbers.Builtins(),
		fields.Builtins(),
		polys.Builtins(),
		linalg.Builtins(),
		exchange.Builtins(),
		codes.Builtins(families),
		channels.Builtins(families),
		structure.Builtins(),
		constructions.Builtins(),
		iterative.Builtins(),
		quantum.Builtins(),
		standards.Builtins(),
		crypto.Builtins(),
		output.Builtins(),
		storage.Builtins(kinds),
		shards.Builtins(kinds.Load, channels.Mergers),
	}
	for _, family := range families {
		topics = append(topics, family.Builtins)
	}
	return slices.Concat(topics...)
}

// storedKinds returns the kinds of object that save and load know, besides the language's own.
func storedKinds(families []kit.Family) []kit.StoredKind {
	all := slices.Concat(polys.StoredKinds(), crypto.StoredKinds(), output.StoredKinds(),
		structure.StoredKinds(), iterative.StoredKinds(), quantum.StoredKinds(), shards.StoredKinds())
	for _, family := range families {
		if family.Stored != nil {
			all = append(all, family.Stored()...)
		}
	}
	return all
}
