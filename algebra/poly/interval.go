package poly

// bundleSize is how many baby steps make a bundle. It is odd.
const bundleSize = 7

// bundle is the product of Y - b over bundleSize baby steps b, prepared so that
// its value takes three products and one reduction, not six of each. With
// coefficients c_i, Winograd's identity gives two terms for one product:
//
//	c_i·Y^i + c_(i+1)·Y^(i+1) = (c_i + Y^(i+1))(c_(i+1) + Y^i) - c_i·c_(i+1) - Y^(2i+1)
//
// It holds c_1, c_2, ..., after c_0 less the c_i·c_(i+1) for odd i.
type bundle [bundleSize]Poly

func (r *residues) newBundle(babies []Poly) (b bundle) {
	b[0] = babies[0].Neg()
	for n := 1; n < bundleSize; n++ { // b has degree n, and its leading 1 is understood
		b[n] = b[n-1].Sub(babies[n])
		for i := n - 1; i > 0; i-- {
			b[i] = b[i-1].Sub(r.mul(b[i], babies[n]))
		}
		b[0] = r.mul(b[0], babies[n]).Neg()
	}
	for i := 1; i < bundleSize; i += 2 {
		b[0] = b[0].Sub(r.j.mul(b[i], b[i+1]))
	}
	b[0] = r.reduce(b[0])
	return b
}

// intervalProduct returns the product of giant - b over the baby steps b, of
// which the first are in the bundles.
func (r *residues) intervalProduct(giant Poly, babies []Poly, bundles []bundle) Poly {
	product := One(giant.Field())
	for _, baby := range babies[len(bundles)*bundleSize:] {
		product = r.mul(product, giant.Sub(baby))
	}
	if len(bundles) == 0 {
		return product
	}
	powers := [bundleSize + 1]Poly{1: giant}
	for i := 2; i <= bundleSize; i++ {
		if i%2 == 0 {
			powers[i] = r.square(powers[i/2], 1)
		} else {
			powers[i] = r.mul(powers[i-1], giant)
		}
	}
	shared := powers[bundleSize]
	for i := 1; i < bundleSize; i += 2 {
		if 2*i+1 <= bundleSize {
			shared = shared.Sub(powers[2*i+1])
		} else {
			shared = shared.Sub(r.j.mul(powers[i], powers[i+1]))
		}
	}
	for _, b := range bundles {
		value := shared.Word(2*r.n - 1)
		value.Add(b[0].v)
		for i := 1; i < bundleSize; i += 2 {
			value.Add(r.j.mul(b[i].Add(powers[i+1]), b[i+1].Add(powers[i])).v)
		}
		product = r.mul(product, r.reduce(New(value)))
	}
	return product
}
