package interp

import (
	"slices"
	"strings"

	"gfrepl/algebra/report"
	"gfrepl/eval/internal/diag"
	"gfrepl/lang"
)

// A Function is one written in the language, with fn or ->.
type Function struct {
	*code
	scope *scope // where it was defined
}

// written is the value that [Host.Function] makes of a Function.
type written interface{ function() *Function }

func (f *Function) function() *Function { return f }

// code is a function's compiled text.
type code struct {
	definition
	symbols  *symbols
	frame    *layout   // the parameters, then the names that the body assigns
	defaults []*scoped // for each parameter, or nil
	block    block
	guards   int      // how many statements at the start of the block are "if test { return operand }", each of two steps
	last     node     // a lambda's body, or the value of a return that ends the block and is left out of it
	formula  *formula // the whole body, if it is one
}

// A definition is a function's text.
type definition struct {
	name   string // empty for a lambda
	params []lang.Param
	body   []lang.Stmt
	result lang.Expr // a lambda's body
}

// scoped is an expression with the layout that it was compiled for.
type scoped struct {
	layout *layout
	node   node
}

func (c compiler) function(d definition) *code {
	params := make([]string, len(d.params))
	f := &code{definition: d, symbols: c.symbols, defaults: make([]*scoped, len(params))}
	for i, p := range d.params {
		if params[i] = p.Name.Name; p.Default != nil {
			earlier := c.layout.binding(params[:i]...)
			f.defaults[i] = &scoped{earlier, c.inside(earlier).expr(p.Default)}
		}
	}
	f.frame = &layout{parent: c.layout, names: appendAssigned(slices.Clone(params), d.body), bound: len(params)}
	body, last := d.body, d.result
	if end := len(body) - 1; end >= 0 {
		if s, ok := body[end].(*lang.Return); ok {
			body, last = body[:end], s.Value
		}
	}
	f.block, f.last = c.inside(f.frame).block(body), c.inside(f.frame).optional(last)
	for rest := f.block; len(rest) >= 2 && rest[0].kind == branches && rest[0].skip == 1 && rest[1].kind == returns; rest = rest[2:] {
		f.guards++
	}
	if len(body) == 0 {
		f.formula = formulaOf(f.last)
	}
	return f
}

// appendAssigned adds the names that a block assigns to, apart from those in its functions.
func appendAssigned(names []string, block []lang.Stmt) []string {
	add := func(target lang.Expr) {
		for index, ok := target.(*lang.Index); ok; index, ok = target.(*lang.Index) {
			target = index.X
		}
		if name := target.(*lang.Name).Name; !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	for _, s := range block {
		if explain, ok := s.(*lang.Explain); ok {
			s = explain.Body
		}
		switch s := s.(type) {
		case *lang.Assign:
			for _, target := range s.Targets {
				add(target)
			}
		case *lang.PolyDef:
			add(s.Name)
		case *lang.FuncDef:
			add(s.Name)
		case *lang.If:
			names = appendAssigned(appendAssigned(names, s.Then), s.Else)
		case *lang.For:
			names = appendAssigned(names, s.Body)
		case *lang.While:
			names = appendAssigned(names, s.Body)
		}
	}
	return names
}

func (in *Interp) closure(c *code) Value { return in.host.Function(&Function{c, in.scope.capture()}) }

type lambda struct {
	origin[*lang.Lambda]
	code *code
}

func (c compiler) lambda(x *lang.Lambda) node {
	params := make([]lang.Param, len(x.Params))
	for i, name := range x.Params {
		params[i].Name = name
	}
	return &lambda{from(x), c.function(definition{params: params, result: x.Body})}
}

func (n *lambda) eval(in *Interp) (cell, error) { return cell{ref: in.closure(n.code)}, nil }

// Parameters returns the names of the parameters.
func (f *Function) Parameters() []string { return slices.Clone(f.frame.names[:len(f.params)]) }

// Signature returns how f is called.
func (f *Function) Signature() string {
	params := "(" + strings.Join(f.Parameters(), ", ") + ")"
	if f.result != nil {
		return params + " -> " + f.result.Where().Brief()
	}
	return "fn " + f.name + params
}

// Captured returns the values that f keeps in memory.
func (f *Function) Captured() List { return f.scope.appendValues(nil) }

func (f *Function) misuse(format string, args ...any) error {
	return report.Errorf(format, args...).Hint("it is %s", diag.Clip(f.Signature()))
}
