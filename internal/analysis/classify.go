package analysis

import (
	"context"
	"encoding/hex"
	"sync"

	"dsrgd/api"
	"dsrgd/internal/canon"
	"dsrgd/internal/digraph"
	"dsrgd/internal/wire"
)

// Classify sorts graphs into isomorphism classes, and tabulates the classes by group.
func Classify(ctx context.Context, graphs []*digraph.Graph) (api.Classification, error) {
	var (
		labeller canon.Labeller
		classes  Classes
		answers  = make([]api.ClassifiedGraph, len(graphs))
	)
	for i, g := range graphs {
		var err error
		if answers[i], err = classes.Add(ctx, &labeller, g); err != nil {
			return api.Classification{}, err
		}
	}
	count, groups := classes.Table()
	return api.Classification{Count: len(graphs), Classes: count, Graphs: answers, Groups: groups}, ctx.Err()
}

// Classes remembers the isomorphism classes that it has met, in about 40 bytes each.
// The zero value is ready, and is safe for concurrent use.
type Classes struct {
	mu     sync.Mutex
	kindOf map[classKey]int32
	kinds  []kind
	index  map[kindKey]int32
}

// classKey is the hash in an id.
type classKey [16]byte

// kind is what many classes have in common.
type kind struct {
	answer  api.ClassifiedGraph
	classes int
}

type kindKey struct {
	params           api.Params
	order, structure string
}

// Add classifies a graph. Only the first of a class is verified and has its group named.
func (c *Classes) Add(ctx context.Context, labeller *canon.Labeller, g *digraph.Graph) (api.ClassifiedGraph, error) {
	aut, err := labeller.Label(ctx, g, nil)
	if err != nil {
		return api.ClassifiedGraph{}, err
	}
	id := aut.ID()
	var key classKey
	if _, err := hex.Decode(key[:], []byte(id[len(id)-2*len(key):])); err != nil {
		return api.ClassifiedGraph{}, err
	}
	answer, known := c.find(key)
	if !known {
		params := paramsOf(g)
		answer = api.ClassifiedGraph{Valid: params != nil, Params: params, AutomorphismGroup: wire.NameGroup(ctx, g.Order(), aut.Generators, aut.Order)}
		// A name that the context cut short is null, and must not pass for unknown.
		if err := ctx.Err(); err != nil {
			return api.ClassifiedGraph{}, err
		}
		answer = c.insert(key, answer)
	}
	answer.ID = id
	return answer, nil
}

func (c *Classes) find(key classKey) (api.ClassifiedGraph, bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if i, known := c.kindOf[key]; known {
		return c.kinds[i].answer, true
	}
	return api.ClassifiedGraph{}, false
}

// insert counts a class, unless another goroutine has just done so.
func (c *Classes) insert(key classKey, answer api.ClassifiedGraph) api.ClassifiedGraph {
	common := kindKey{order: answer.AutomorphismGroup.Order, structure: wire.Structure(answer.AutomorphismGroup)}
	if answer.Valid {
		common.params = *answer.Params
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.kindOf == nil {
		c.kindOf, c.index = map[classKey]int32{}, map[kindKey]int32{}
	}
	i, known := c.kindOf[key]
	if known {
		return c.kinds[i].answer
	}
	if i, known = c.index[common]; !known {
		i = int32(len(c.kinds))
		c.index[common], c.kinds = i, append(c.kinds, kind{answer: answer})
	}
	c.kindOf[key] = i
	c.kinds[i].classes++
	return answer
}

// Table gives the number of classes, and counts them by group.
func (c *Classes) Table() (classes int, groups []api.GroupCount) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, k := range c.kinds {
		groups = append(groups, api.GroupCount{AutomorphismGroup: k.answer.AutomorphismGroup, Count: k.classes})
	}
	return len(c.kindOf), wire.Tabulate(groups)
}
