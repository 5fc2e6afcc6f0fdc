package value

import "unsafe"

// Size returns the bytes that v holds, apart from those of its parts.
func Size(cx Context, v Value) int {
	if kind, ok := cx.Kind(v).(Sized); ok {
		return kind.Size(v)
	}
	return 0
}

// Measure returns the bytes that the values and their parts hold together. It
// stops once that is over most. A value that is held many times counts once.
func Measure(cx Context, values List, most int) int {
	const boxBytes = SmallBytes / 2 // a value too small to be worth remembering
	seen, total := map[unsafe.Pointer]bool{}, 0
	for stack := []List{values}; len(stack) > 0 && total <= most; {
		top := &stack[len(stack)-1]
		if len(*top) == 0 {
			stack = stack[:len(stack)-1]
			continue
		}
		v := (*top)[0]
		*top = (*top)[1:]
		size := Size(cx, v)
		holder, holds := cx.Kind(v).(Holder)
		if !holds && size < SmallBytes {
			total += size + boxBytes/2
			continue
		}
		if seen[box(v)] {
			continue
		}
		seen[box(v)] = true
		if total += size + boxBytes; holds {
			stack = append(stack, holder.Parts(v))
		}
	}
	return total
}
