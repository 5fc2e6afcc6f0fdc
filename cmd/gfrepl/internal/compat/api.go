package main

import (
	"fmt"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/packages"
)

// checkAPI reports each change to a public package that could stop a Go program from compiling.
func checkAPI(released, today tree, found *findings) error {
	was, err := publicPackages(released)
	if err != nil {
		return err
	}
	is, err := publicPackages(today)
	if err != nil {
		return err
	}
	found.compared += len(was)
	for _, change := range incompatibleChanges(was, is) {
		found.compare("api "+change, "compiles", "may not")
	}
	return nil
}

func incompatibleChanges(was, is []*types.Package) (changes []string) {
	for _, old := range was {
		if i := slices.IndexFunc(is, func(p *types.Package) bool { return p.Path() == old.Path() }); i >= 0 {
			moveAliasesHome(old, is[i])
		}
	}
	for _, change := range apidiff.ModuleChanges(&apidiff.Module{Packages: was}, &apidiff.Module{Packages: is}).Changes {
		if !change.Compatible {
			changes = append(changes, change.Message)
		}
	}
	return changes
}

func publicPackages(t tree) (public []*types.Package, err error) {
	config := &packages.Config{Dir: t.root, Mode: packages.NeedName | packages.NeedTypes, BuildFlags: []string{"-trimpath", "-buildvcs=false"}}
	loaded, err := packages.Load(config, "./...")
	for _, p := range loaded {
		if len(p.Errors) > 0 {
			return nil, fmt.Errorf("%s: %w", p.PkgPath, p.Errors[0])
		}
		if p.Name != "main" && !isInternal(p.Types) {
			public = append(public, p.Types)
		}
	}
	return public, err
}

func isInternal(p *types.Package) bool { return strings.Contains(p.Path()+"/", "/internal/") }

// moveAliasesHome makes each released type that is now an alias of an internal one look
// as if it had stayed, under its released name. apidiff would call the move itself a break,
// though no program can tell; this way it compares the type's fields and methods.
func moveAliasesHome(was, is *types.Package) {
	for _, name := range was.Scope().Names() {
		old, wasType := was.Scope().Lookup(name).(*types.TypeName)
		alias, isType := is.Scope().Lookup(name).(*types.TypeName)
		if !wasType || !isType || old.IsAlias() || !old.Exported() {
			continue
		}
		if moved, named := types.Unalias(alias.Type()).(*types.Named); named && moved.Obj().Pkg() != nil && isInternal(moved.Obj().Pkg()) {
			*moved.Obj() = *types.NewTypeName(alias.Pos(), is, name, moved.Origin())
		}
	}
}
