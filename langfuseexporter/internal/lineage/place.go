package lineage

// place sends a span of this request to its project, and its outline to the
// others that need it.
func (t *Tree) place(n *node, index int, placements []Placement) []Placement {
	// A span stays with its first project, so that a retry cannot put it in two.
	if n.project < 0 {
		n.project = t.chooseProject(n)
	}
	if n.project == Undecided && len(n.neededBy) == 0 {
		return placements
	}

	own := need{project: n.project, contexts: n.contexts, routed: n.route != Undecided}
	if n.project != Undecided && n.needOf(n.project) == nil {
		placements = append(placements, n.placement(index, &own))
		placements = t.passNeedUp(n, index, own, placements)
	}
	for _, below := range n.neededBy {
		if !n.accepts(below.project) {
			continue
		}
		below.contexts, below.routed = n.contexts.withFallback(below.contexts), below.routed || own.routed
		switch {
		case below.late: // the project has the outline
		case below.project == n.project:
			placements = append(placements, n.placement(index, &below))
		case below.project != Nowhere:
			placements = append(placements, n.outline(index, &below))
		}
		placements = t.passNeedUp(n, index, below, placements)
	}
	return placements
}

func (t *Tree) chooseProject(n *node) Project {
	project := n.route
	if project == Undecided {
		project = n.routeFromBelow()
	}
	if project == Undecided {
		project = t.settings.Default
	}
	if n.span.Selected || n.needOf(project) != nil {
		return project
	}
	return Undecided
}

// passNeedUp gives the ancestors a need. It ends at a span of this request, whose
// turn is still to come, at one that has not arrived, or at one that has the need.
func (t *Tree) passNeedUp(from *node, index int, passed need, placements []Placement) []Placement {
	passed.raisedBy = from.span.ID
	for n := from; n.position != Root; {
		k := key{n.span.TraceID, n.span.ParentID}
		parent := n.parent
		if parent == nil {
			if parent = t.find(k); parent == nil {
				parent = newNode()
			}
		}
		cameEarlier := parent.arrivedIn != 0 && parent.arrivedIn != t.request
		if cameEarlier && !parent.accepts(passed.project) {
			break
		}

		known := parent.needOf(passed.project)
		if known == nil {
			passed.late = cameEarlier && parent.project != passed.project
			parent.neededBy = append(parent.neededBy, passed)
			known = &parent.neededBy[len(parent.neededBy)-1]
			t.needed.PutWithoutTrim(k, parent, parent.bytes())
		}
		known.contexts, known.routed = known.contexts.withFallback(passed.contexts), known.routed || passed.routed
		if !cameEarlier || !known.late || known.raisedBy != passed.raisedBy {
			break
		}
		passed.contexts = parent.contexts.withFallback(passed.contexts)
		if passed.project != Nowhere {
			placements = append(placements, parent.outline(index, &passed))
		}
		n = parent
	}
	return placements
}

func (n *node) placement(index int, to *need) Placement {
	return Placement{Index: index, Project: to.project, Position: n.position, Contexts: to.contexts, RootName: n.rootName}
}

func (n *node) outline(index int, to *need) Placement {
	p := n.placement(index, to)
	p.Outline = new(n.span)
	return p
}
