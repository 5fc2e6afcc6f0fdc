package codes

import (
	"math/big"

	"gfrepl/algebra/code"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

// Decoders returns a family with the decoding methods of package code, and the options that they
// declare. A method refuses for itself what it lacks, since only the code knows its default method.
func Decoders(name string) kit.Family {
	family := kit.Family{Name: name}
	for _, method := range code.Methods() {
		info, _ := method.Info()
		addMethod(&family, string(method), info)
	}
	return family
}

func addMethod(family *kit.Family, name string, info code.MethodInfo) {
	family.Methods = append(family.Methods, kit.Method{Name: name})
	decoding, sending := &family.Decoding, &family.Sending
	for _, option := range info.Options {
		switch option {
		case "erasures", "priors": // these and p tell of one word, so a simulation has none
			decoding.Add(param.Items(option))
		case "p":
			decoding.Add(param.Number(option))
		case "complete":
			decoding.Add(param.Bool(option))
			sending.Add(param.Bool(option))
		case "radius":
			decoding.Add(param.Int(option))
			sending.Add(param.Int(option))
		}
	}
	for _, setting := range info.Settings {
		decoding.Add(settingParam(setting))
		sending.Add(settingParam(setting))
	}
}

func settingParam(setting code.Setting) param.Param {
	switch setting.Default.(type) {
	case int:
		return param.Int(setting.Name)
	case float64:
		return param.Number(setting.Name)
	}
	return param.String(setting.Name) // the method checks the choice, as another may have others
}

// DecodeOptions reads method= and the given options of a family from [Decoders].
func DecodeOptions(c *eval.Call, given kit.Given) (opt code.DecodeOptions) {
	if c.Has("method") {
		opt.Method = code.Method(c.String("method"))
	}
	for _, p := range given {
		switch p.Name {
		case "syndromes", "soft", "sigma": // which say what was received
		case "erasures":
			opt.Erasures = kit.PositionsArg(c, p.Name)
		case "complete":
			opt.Complete = true
		case "radius":
			opt.Radius = kit.PositiveOr0(c, p.Name)
		case "p":
			opt.P = c.Rat(p.Name)
		case "priors":
			opt.Priors = priorsArg(c)
		default:
			if opt.Settings == nil {
				opt.Settings = map[string]any{}
			}
			opt.Settings[p.Name] = settingArg(c, p)
		}
	}
	return opt
}

func priorsArg(c *eval.Call) []*big.Rat {
	priors := []*big.Rat{}
	for _, item := range c.Items("priors") {
		prior, err := eval.ToRat(item)
		c.Check("priors", err)
		priors = append(priors, prior)
	}
	return priors
}

func settingArg(c *eval.Call, p *param.Param) any {
	switch p.Type {
	case param.Int(p.Name).Type:
		return c.Int(p.Name)
	case param.Number(p.Name).Type:
		return c.Float(p.Name)
	}
	return c.String(p.Name)
}
