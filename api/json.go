package api

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"
)

// Rows is a list of lists of integers. In JSON, 1.0 and true are read as 1, and 0.0 and false as 0.
type Rows [][]int

// UnmarshalJSON reads the rows, and locates an entry that is no integer.
func (r *Rows) UnmarshalJSON(data []byte) error {
	var rows []json.RawMessage
	if err := json.Unmarshal(data, &rows); err != nil {
		return mismatch[Rows]("%s", excerpt(data))
	}
	if rows == nil {
		return nil
	}
	*r = make(Rows, len(rows))
	for i, row := range rows {
		var err error
		if (*r)[i], err = integers(row, fmt.Sprintf("[%d]", i)); err != nil {
			return err
		}
	}
	return nil
}

// List is a list of integers, read like one of Rows.
type List []int

// UnmarshalJSON reads the list, and locates an entry that is no integer.
func (l *List) UnmarshalJSON(data []byte) (err error) {
	if string(data) != "null" {
		*l, err = integers(data, "")
	}
	return err
}

// integers reads a valid JSON value, found at a place in its field, as a list.
func integers(list []byte, place string) ([]int, error) {
	if list[0] != '[' {
		return nil, mismatch[List]("%s", strings.TrimSuffix(excerpt(list)+" at "+place, " at "))
	}
	entries := bytes.TrimSpace(list[1 : len(list)-1])
	if len(entries) == 0 {
		return []int{}, nil
	}
	// A comma inside a string or a nested value splits it into pieces, the first of
	// which is no number.
	values := make([]int, 0, bytes.Count(entries, []byte(","))+1)
	for entry := range bytes.SplitSeq(entries, []byte(",")) {
		value, ok := matrixEntry(bytes.TrimSpace(entry))
		if !ok {
			return nil, mismatch[int]("%s at %s[%d]", excerpt(entry), place, len(values))
		}
		values = append(values, value)
	}
	return values, nil
}

func matrixEntry(text []byte) (value int, ok bool) {
	switch string(text) {
	case "0", "false":
		return 0, true
	case "1", "true":
		return 1, true
	}
	return integer(text)
}

// integer reads a JSON number that has an integer value of at most 31 bits.
func integer(text []byte) (value int, ok bool) {
	number, err := strconv.ParseFloat(string(text), 64)
	return int(number), err == nil && number == math.Trunc(number) && math.Abs(number) <= math.MaxInt32
}

// UnmarshalJSON insists on all five parameters, since a missing one would pass for 0.
// It skips the other fields of a ParameterRow, so that a row can be sent as it came.
func (p *Params) UnmarshalJSON(data []byte) error {
	var given struct{ V, K, T, Lambda, Mu, Existence, Literature json.RawMessage }
	if data[0] != '{' {
		return mismatch[Params]("%s", excerpt(data))
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&given); err != nil {
		return err
	}
	for _, field := range []struct {
		name  string
		text  json.RawMessage
		value *int
	}{
		{"v", given.V, &p.V}, {"k", given.K, &p.K}, {"t", given.T, &p.T},
		{"lambda", given.Lambda, &p.Lambda}, {"mu", given.Mu, &p.Mu},
	} {
		if field.text == nil {
			return Problemf(CodeInvalidField, "params.%s is missing; give all of v, k, t, lambda and mu", field.name)
		}
		var ok bool
		if *field.value, ok = integer(field.text); !ok {
			return mismatch[int]("%s as %s", excerpt(field.text), field.name)
		}
	}
	return nil
}

// mismatch returns the one type of error to which encoding/json adds the path of the field.
func mismatch[Expected any](found string, args ...any) error {
	return &json.UnmarshalTypeError{Value: fmt.Sprintf(found, args...), Type: reflect.TypeFor[Expected]()}
}

func excerpt(text []byte) string {
	const most = 30
	if text = bytes.TrimSpace(text); len(text) > most {
		return string(bytes.ToValidUTF8(text[:most], nil)) + "…"
	}
	return string(text)
}
