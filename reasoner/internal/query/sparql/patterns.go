package sparql

import "github.com/merestone/merestone/reasoner/internal/format/rdf"

func (p *parser) group() *Group {
	defer p.descend()()
	p.expect("{")
	g := &Group{}
	if p.is("SELECT") {
		g.Elements = []Element{p.query()}
		p.expect("}")
		return g
	}
	for ; !p.accept("}"); p.accept(".") {
		switch {
		case p.accept("FILTER"):
			p.count()
			first := p.token
			p.filter(g, p.primary(), first)
		case p.accept("OPTIONAL"):
			p.add(g, &Optional{p.group()})
		case p.accept("MINUS"):
			p.add(g, &Minus{p.group()})
		case p.accept("BIND"):
			b := p.binding(true)
			p.add(g, &b)
		case p.accept("VALUES"):
			p.add(g, p.values())
		case p.is("{"):
			branches := Union{p.group()}
			for p.accept("UNION") {
				p.count()
				branches = append(branches, p.group())
			}
			if len(branches) == 1 {
				p.add(g, branches[0])
			} else {
				p.add(g, branches)
			}
		case p.token.kind == end:
			p.expected(`"}"`)
		default:
			described := p.is("[", "(")
			if subject := p.object(g); !described || !p.is(".", "}") {
				p.properties(g, subject)
			}
			if !p.is(".", "}", "{", "FILTER", "OPTIONAL", "MINUS", "BIND", "VALUES") {
				p.expected(`".", ";" or "}"`)
			}
		}
	}
	return g
}

// filter adds each side of && apart, so that it can run as early as possible.
func (p *parser) filter(g *Group, e *Expression, first token) {
	if e.Op == "&&" {
		p.filter(g, e.Args[0], first)
		p.filter(g, e.Args[1], first)
		return
	}
	if e.Text == "" {
		e.Text = p.source[first.from:p.previous.to]
	}
	g.Filters = append(g.Filters, e)
}

func (p *parser) add(g *Group, e Element) {
	p.count()
	g.Elements = append(g.Elements, e)
}

func (p *parser) values() *Values {
	v := &Values{}
	single := !p.accept("(")
	if single {
		v.Variables = []Node{p.variable()}
	}
	for !single && !p.accept(")") {
		p.count()
		v.Variables = append(v.Variables, p.variable())
	}
	for p.expect("{"); !p.accept("}"); {
		if !single {
			p.expect("(")
		}
		row := make([]Node, len(v.Variables))
		for i := range row {
			if p.accept("UNDEF") {
				continue
			}
			if row[i] = p.node(); row[i].Variable != "" {
				fail(row[i].Span, "", "VALUES holds constants, and UNDEF")
			}
		}
		if v.Rows = append(v.Rows, row); !single {
			p.expect(")")
		}
	}
	return v
}

// object reads a term, a blank node with its properties, or a collection.
func (p *parser) object(g *Group) Node {
	defer p.descend()()
	switch {
	case p.accept("["):
		n := p.hide()
		if !p.is("]") {
			p.properties(g, n)
		}
		p.expect("]")
		return n
	case p.accept("("):
		var items []Node
		for !p.accept(")") {
			items = append(items, p.object(g))
		}
		list := Node{Term: rdf.Nil}
		for i := len(items) - 1; i >= 0; i-- {
			cell := p.hide()
			p.add(g, &Triple{Subject: cell, Predicate: Node{Term: rdf.First}, Object: items[i]})
			p.add(g, &Triple{Subject: cell, Predicate: Node{Term: rdf.Rest}, Object: list})
			list = cell
		}
		return list
	}
	return p.node()
}

func (p *parser) properties(g *Group, subject Node) {
	for more := true; more; {
		var verb path
		if p.token.kind == variable {
			verb = p.link(p.node())
		} else {
			verb = p.alternatives()
		}
		for again := true; again; again = p.accept(",") {
			verb(g, subject, p.object(g))
		}
		for more = false; p.accept(";"); {
			more = !p.is(".", "}", "]", "{", "FILTER", "OPTIONAL", "MINUS", "BIND", "VALUES")
		}
	}
}

// A path adds to a group the patterns that lead from one node to another.
type path func(g *Group, from, to Node)

func (p *parser) link(predicate Node) path {
	return func(g *Group, from, to Node) { p.add(g, &Triple{Subject: from, Predicate: predicate, Object: to}) }
}

func inverse(forward path) path { return func(g *Group, from, to Node) { forward(g, to, from) } }

func (p *parser) either(options []path) path {
	if len(options) == 1 {
		return options[0]
	}
	return func(g *Group, from, to Node) {
		branches := make(Union, len(options))
		for i, option := range options {
			branches[i] = &Group{}
			option(branches[i], from, to)
		}
		p.add(g, branches)
	}
}

func (p *parser) alternatives() path {
	defer p.descend()()
	options := []path{p.sequence()}
	for p.accept("|") {
		options = append(options, p.sequence())
	}
	return p.either(options)
}

func (p *parser) sequence() path {
	steps := []path{p.step()}
	for p.accept("/") {
		steps = append(steps, p.step())
	}
	return func(g *Group, from, to Node) {
		for _, step := range steps[:len(steps)-1] {
			joint := p.hide()
			step(g, from, joint)
			from = joint
		}
		steps[len(steps)-1](g, from, to)
	}
}

func (p *parser) step() path {
	backwards := p.accept("^")
	var one path
	switch {
	case p.accept("("):
		one = p.alternatives()
		p.expect(")")
	case p.accept("!"):
		one = p.negated()
	default:
		one = p.link(p.property())
	}
	if backwards {
		one = inverse(one)
	}
	// In ":height +5" the sign belongs to the number.
	if ahead := p.source[p.token.to:]; p.is("+") && span(ahead, isDigit) > 0 || !p.accept("*", "+", "?") {
		return one
	}
	mark := p.previous.value
	return func(g *Group, from, to Node) {
		c := &Closure{Subject: from, Object: to, From: p.hide(), To: p.hide(), Step: &Group{}, Zero: mark != "+", Many: mark != "?"}
		one(c.Step, c.From, c.To)
		p.add(g, c)
	}
}

func (p *parser) property() Node {
	if p.token.kind == keyword && p.token.value == "a" {
		return Node{Span: p.next().Span, Term: rdf.Type}
	}
	return p.iri("a term for a property")
}

// negated reads the set of properties after "!".
func (p *parser) negated() path {
	var forward, backward []Node
	listed := p.accept("(")
	for more := true; more; more = listed && p.accept("|") {
		if p.accept("^") {
			backward = append(backward, p.property())
		} else {
			forward = append(forward, p.property())
		}
	}
	if listed {
		p.expect(")")
	}
	but := func(except []Node) path {
		return func(g *Group, from, to Node) { p.add(g, &Triple{from, p.hide(), to, except}) }
	}
	var options []path
	if forward != nil {
		options = append(options, but(forward))
	}
	if backward != nil {
		options = append(options, inverse(but(backward)))
	}
	return p.either(options)
}
