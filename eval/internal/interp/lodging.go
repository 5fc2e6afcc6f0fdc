package interp

import "gfrepl/eval/internal/arith"

// A running total that is a long integer or a real would be allocated at each turn. So while a loop does
// nothing but formulas, the variable holds it as an [interim] number, which is overwritten in place. Only
// formulas can read such a variable, so anything else is preceded by [Interp.vacate].

// lodgings is the numbers that variables hold in that way.
type lodgings struct {
	rooms *[4]room
	taken int
}

type room struct {
	arith.Lodging
	tenant *variable
}

// lodge returns c, which a formula has given for v, out of the registers, and clears them.
func (in *Interp) lodge(v *variable, c cell) cell {
	l := &in.lodgings
	if l.rooms == nil {
		l.rooms = new([len(l.rooms)]room)
	}
	i := 0
	for i < l.taken && l.rooms[i].tenant != v {
		i++
	}
	if i < len(l.rooms) {
		if held, ok := l.rooms[i].Take(c.figure()); ok {
			l.rooms[i].tenant, l.taken = v, max(l.taken, i+1)
			in.Registers.Clear()
			return figureCell(held)
		}
	}
	return in.kept(c)
}

// vacate gives each variable that has a lodging an ordinary value.
func (in *Interp) vacate() {
	if in.lodgings.taken > 0 {
		in.vacateRooms()
	}
}

func (in *Interp) vacateRooms() {
	for i := range in.lodgings.taken {
		if v := in.lodgings.rooms[i].tenant; v.tag == interim { // else it has been assigned since
			v.cell = in.kept(v.cell)
		}
	}
	in.lodgings.taken = 0
}
