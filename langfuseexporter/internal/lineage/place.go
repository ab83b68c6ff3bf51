package lineage

// place sends a span of this request to its home, and its outline to the other
// projects that need it.
func (t *Tree) place(n *node, index int, placements []Placement) []Placement {
	// A span stays with its first home, so that a retry cannot put it in two.
	if n.home < 0 {
		n.home = t.homeOf(n)
	}
	if n.home == Undecided && len(n.needs) == 0 {
		return placements
	}

	own := need{project: n.home, view: n.view, routed: n.route != Undecided}
	if n.home != Undecided && n.needOf(n.home) == nil {
		placements = append(placements, n.placement(index, &own))
		placements = t.needAncestors(n, index, own, placements)
	}
	for _, below := range n.needs {
		if !n.accepts(below.project) {
			continue
		}
		below.view, below.routed = n.view.or(below.view), below.routed || own.routed
		switch {
		case below.late: // the project has the outline
		case below.project == n.home:
			placements = append(placements, n.placement(index, &below))
		case below.project != Nowhere:
			placements = append(placements, n.outline(index, &below))
		}
		placements = t.needAncestors(n, index, below, placements)
	}
	return placements
}

func (t *Tree) homeOf(n *node) Project {
	home := n.route
	if home == Undecided {
		home = n.routeFromBelow()
	}
	if home == Undecided {
		home = t.settings.Default
	}
	if n.span.Selected || n.needOf(home) != nil {
		return home
	}
	return Undecided
}

// needAncestors passes a need up. It ends at a span of this request, whose turn
// is still to come, at one that has not arrived, or at one that has the need.
func (t *Tree) needAncestors(from *node, index int, passed need, placements []Placement) []Placement {
	passed.by = from.span.ID
	for n := from; n.position != Root; {
		k := key{n.span.TraceID, n.span.ParentID}
		parent := n.parent
		if parent == nil {
			if parent = t.find(k); parent == nil {
				parent = newNode()
			}
		}
		gone := parent.arrivedIn != 0 && parent.arrivedIn != t.request
		if gone && !parent.accepts(passed.project) {
			break
		}

		known := parent.needOf(passed.project)
		if known == nil {
			passed.late = gone && parent.home != passed.project
			parent.needs = append(parent.needs, passed)
			known = &parent.needs[len(parent.needs)-1]
			t.needed.PutWithoutTrim(k, parent, parent.bytes())
		}
		known.view, known.routed = known.view.or(passed.view), known.routed || passed.routed
		if !gone || !known.late || known.by != passed.by {
			break
		}
		passed.view = parent.view.or(passed.view)
		if passed.project != Nowhere {
			placements = append(placements, parent.outline(index, &passed))
		}
		n = parent
	}
	return placements
}

func (n *node) placement(index int, to *need) Placement {
	return Placement{Index: index, Project: to.project, Position: n.position, View: to.view, RootName: n.rootName}
}

func (n *node) outline(index int, to *need) Placement {
	p := n.placement(index, to)
	p.Outline = new(n.span)
	return p
}
