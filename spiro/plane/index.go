package plane

// An Index finds the points of a curve that are nearest to others. Making it takes
// time about in proportion to the number of pieces, and a query about in
// proportion to its logarithm. Any number of goroutines may query one at once.
type Index struct {
	curve          Curve
	closed, finite bool
	leaves         []leaf
	// nodes is a binary tree of boxes, in preorder: a node's first child follows it.
	nodes []node
}

// A leaf is an arc, with the curve's arc length up to the start of its piece.
type leaf struct {
	arc
	offset float64
}

// A node has two children, or else one leaf.
type node struct {
	box    Box
	second int // the index of the second child, or 0
	leaf   int
}

// indexDepth limits how often the index halves a piece, and so its memory. Arcs
// that are still not gentle, as on a spiral of over 20 turns, are halved further
// by the queries that come near them.
const indexDepth = 8

// NewIndex indexes a curve, which must not change afterwards.
func NewIndex(c Curve) *Index {
	x := &Index{curve: c, finite: true}
	var offset float64
	for _, piece := range piecesOf(c) {
		x.addLeaves(wholeArc(piece), offset, indexDepth)
		offset += piece.Length()
	}
	x.closed = x.leaves[0].from.Point == x.leaves[len(x.leaves)-1].to.Point
	unsorted := make([]node, len(x.leaves))
	for i := range x.leaves {
		box := x.leaves[i].box()
		unsorted[i] = node{box: box, leaf: i}
		x.finite = x.finite && box.Low.Finite() && box.High.Finite()
	}
	if x.finite {
		x.nodes = make([]node, 0, 2*len(unsorted)-1)
		x.addTree(unsorted)
	}
	return x
}

func (x *Index) addLeaves(a arc, offset float64, depth int) {
	if depth == 0 || !a.divisible() || a.gentle() {
		x.leaves = append(x.leaves, leaf{a, offset})
		return
	}
	first, second := a.halves()
	x.addLeaves(first, offset, depth-1)
	x.addLeaves(second, offset, depth-1)
}

// addTree appends the tree over some nodes that have a leaf each. It groups them
// by position and not by arc length, as a curve may pass one place many times.
func (x *Index) addTree(nodes []node) {
	if len(nodes) == 1 {
		x.nodes = append(x.nodes, nodes[0])
		return
	}
	root, split := len(x.nodes), partition(nodes)
	x.nodes = append(x.nodes, node{})
	x.addTree(nodes[:split])
	second := len(x.nodes)
	x.addTree(nodes[split:])
	x.nodes[root] = node{box: x.nodes[root+1].box.Union(x.nodes[second].box), second: second}
}

// partition cuts the box round the centres of two or more nodes across its longer
// side. It moves those on one side to the front, and returns their number.
func partition(nodes []node) int {
	centres := EmptyBox()
	for i := range nodes {
		centres.Add(nodes[i].box.Centre())
	}
	axis := Point{1, 0}
	if centres.Height() > centres.Width() {
		axis = Point{0, 1}
	}
	cut, split := centres.Centre().Dot(axis), 0
	for i := range nodes {
		if nodes[i].box.Centre().Dot(axis) < cut {
			nodes[i], nodes[split] = nodes[split], nodes[i]
			split++
		}
	}
	if split == 0 || split == len(nodes) {
		return len(nodes) / 2 // the centres coincide
	}
	return split
}
