package interp

import (
	"slices"

	"gfrepl/algebra/limit"
	"gfrepl/algebra/poly"
	"gfrepl/eval/internal/diag"
	"gfrepl/eval/internal/value"
	"gfrepl/lang"
)

type comprehension struct {
	origin[*lang.Comprehension]
	clauses []clause
	item    node     // which may give a monomial
	formula *formula // the item's, or nil
}

type clause struct {
	loop
	conds []node
	tests []test // their quick forms
}

func (c compiler) comprehension(x *lang.Comprehension) node {
	if len(x.Clauses) > value.MaxNesting {
		return &refused{from[lang.Expr](x), value.ErrNesting()}
	}
	n := &comprehension{origin: from(x), clauses: make([]clause, len(x.Clauses))}
	for i, written := range x.Clauses {
		n.clauses[i].loop, c = c.loop(written.Vars, written.In)
		n.clauses[i].conds = c.exprs(written.Conds)
		for _, cond := range n.clauses[i].conds {
			n.clauses[i].tests = append(n.clauses[i].tests, testOf(cond))
		}
	}
	n.item = asTerm(c.expr(x.Item))
	n.formula = formulaOf(n.item)
	return n
}

// A harvest is the items of a comprehension so far.
type harvest struct {
	list  List
	count int
	// isSummed is set if only the sum of the items matters. A run of monomials is then added up, as the last item.
	isSummed  bool
	endsInSum bool
}

func (n *comprehension) eval(in *Interp) (cell, error) { return n.gather(in, false) }

func (n *comprehension) gather(in *Interp, isSummed bool) (cell, error) {
	h := harvest{list: List{}, isSummed: isSummed}
	err := n.collect(in, n.clauses, &h)
	return in.settle(n.expr, slices.Clip(h.list), err)
}

// SummandsOf is [Interp.ValueOf] for a list of which only the sum matters, and which may have been added up in part.
func (in *Interp) SummandsOf(a *Argument) (Value, error) {
	n, ok := bare(a.node).(*comprehension)
	if !ok || in.working != nil || in.depth >= maxDepth {
		return in.ValueOf(a)
	}
	c, err := n.gather(in, true)
	return c.ref, err
}

// collect adds the items that the remaining clauses give.
func (n *comprehension) collect(in *Interp, clauses []clause, h *harvest) error {
	clause := &clauses[0]
	var c course
	err := c.start(in, &clause.loop)
	if err != nil {
		return err
	}
	defer c.end(in)
	if err = value.CheckScan(c.turns); len(clauses) == 1 && len(clause.conds) == 0 {
		if err = in.ReserveItems(c.turns); err == nil {
			h.list = slices.Grow(h.list, c.turns)
		}
	}
	for err = diag.At(clause.source.source(), err); err == nil && c.turn < c.turns; {
		if !c.isQuick(in) {
			err = c.next(in)
		} else if c.list == nil {
			c.take(in, c.count())
		} else {
			c.take(in, cellOf(c.list[c.turn]))
		}
		holds := err == nil
		for i := 0; holds && i < len(clause.conds); i++ {
			var ok bool
			if holds, ok = clause.tests[i](in); !ok {
				holds, err = in.condition(clause.conds[i])
			}
		}
		switch {
		case !holds:
		case len(clauses) > 1:
			err = n.collect(in, clauses[1:], h)
		default:
			var item cell
			if n.formula == nil {
				item, err = n.item.eval(in)
			} else if k, ok := n.formula.result(in); ok {
				item = intCell(k)
			} else {
				item, err = n.item.eval(in)
			}
			switch {
			case err != nil || item.isNothing():
				err = orNoValue(err, n.item.source())
			case item.tag != monomial && len(h.list) < cap(h.list) && h.count < limit.Items: // as add does, without its calls
				h.list, h.count, h.endsInSum = append(h.list, in.box(item)), h.count+1, false
			default:
				err = h.add(in, item)
			}
		}
	}
	return err
}

func (h *harvest) add(in *Interp, item cell) error {
	if h.count++; h.count > limit.Items {
		return value.CheckItems(h.count)
	}
	if h.isSummed && item.tag == monomial {
		return h.addTerm(in, item.ref.(*factor), item.int())
	}
	if len(h.list) == cap(h.list) {
		h.list = slices.Grow(h.list, max(len(h.list), 4)) // append would copy a long list five times over
	}
	v, err := in.dense(item)
	h.list, h.endsInSum = append(h.list, v), false
	return err
}

func (h *harvest) addTerm(in *Interp, m *factor, degree int) error {
	var sum Poly
	if h.endsInSum {
		sum = h.list[len(h.list)-1].(Poly)
	}
	if !h.endsInSum || sum.Field() != m.Field || sum.Var != m.variable {
		sum, h.list, h.endsInSum = Poly{Poly: poly.Zero(m.Field), Var: m.variable}, append(h.list, nil), true
	}
	err := in.addTerms(&sum, true, term{coefficient: m.Elem, degree: degree})
	h.list[len(h.list)-1] = value.Rebox(h.list[len(h.list)-1], sum, true)
	return err
}
