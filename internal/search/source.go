package search

import (
	"crypto/sha256"
	"encoding/hex"

	"dsrgd/internal/orbit"
	"dsrgd/internal/task"
	"dsrgd/internal/work"
)

// givenSource is the key of the orbit matrix in a request.
const givenSource = "given"

// Source is what a graph came from: a matrix or a group.
type Source struct {
	Matrix *orbit.Matrix
	// Group has an empty name if the request gave it.
	Group *work.Group
	// Origin says how a constructed graph was made. Its Group is then its full group.
	Origin string
}

// ReadSource decodes the data of a task.Source.
func ReadSource(data []byte) (Source, error) {
	s, err := decode[storedSource](data)
	if err != nil {
		return Source{}, err
	}
	if s.Matrix != nil {
		m := s.Matrix.matrix()
		return Source{Matrix: &m}, nil
	}
	return Source{Group: &work.Group{Name: s.GroupName, Generators: s.Generators}, Origin: s.Origin}, nil
}

// matrixSource stores a matrix under key, or under a hash of its entries if key is empty.
func matrixSource(m storedMatrix, key string) task.Source {
	data := encode(storedSource{Matrix: &m})
	if key == "" {
		key = contentKey(data)
	}
	return task.Source{Key: key, Listed: true, Data: data}
}

func groupSource(g *work.Group, origin string) task.Source {
	data := encode(storedSource{GroupName: g.Name, Generators: g.Generators, Origin: origin})
	return task.Source{Key: contentKey(data), Data: data}
}

func contentKey(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:16])
}
