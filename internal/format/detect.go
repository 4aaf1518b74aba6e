package format

import (
	"bytes"
	"regexp"
)

// parser reads the whole text into r.graphs.
type parser func(r *reader) error

// Detection looks at no more than this many lines, and this much of each.
const (
	sampleLines = 64
	sampleBytes = 4096
)

var (
	jsonStart    = regexp.MustCompile(`^(?:[\[\s]*\{\s*(?:["']|\}[\]\s]*$)|\[\s*"&|\[[\[\]\s\d,]*\{\s*")`)
	recordStart  = regexp.MustCompile(`\brec\s*\(`)
	listgSummary = regexp.MustCompile(`^Graph \d+ has \d+ vertices and \d+ edges\.$`)
	emptyGAPList = regexp.MustCompile(`:=\s*\[\s*\]\s*;+$`)
)

func (r *reader) choose() parser {
	switch name := r.format; {
	case name == NameJSON:
		return (*reader).readJSON
	case name.isSix():
		return (*reader).readSix
	case name == NameGRAPE, name == NameGAP, name == NameMagma:
		return (*reader).readStatements
	case name == NameEdgeList:
		return r.detectList((*reader).readEdgeLists)
	case name == NameAdjList:
		return r.detectList((*reader).readAdjLists)
	case name == NameCSV:
		return (*reader).readTable
	case name == NameMatrix:
		return r.detectMatrix((*reader).readTable)
	case name == NameLaTeX:
		return (*reader).readLaTeX
	case name == NameTournament:
		return r.detectTriangles()
	case name == NameDIMACS:
		return (*reader).readDIMACS
	case name == NameDreadnaut:
		return (*reader).readDreadnaut
	case name == NameDot:
		return (*reader).readDot
	case name == NameNPY:
		return refuse("this is text, but a .npy file is binary")
	}
	return r.detect()
}

// detectMarked recognises the layouts of lists that say what they are, or gives nil.
func (r *reader) detectMarked() parser {
	if contains(r.text[:min(len(r.text), sampleBytes)], matrixMarketBanner) {
		return (*reader).readMatrixMarket
	}
	for ahead := r.scanner; ; { // DIMACS files may start with pages of comments
		line, _ := ahead.significantLine()
		if line == nil || !isDIMACSComment(line) {
			if len(line) < sampleBytes && dimacsProblem.Match(line) {
				return (*reader).readDIMACS
			}
			break
		}
	}
	for line, onwards := range r.sample {
		switch {
		case isDigit(line[0]):
		case dimacsProblem.Match(line):
			return (*reader).readDIMACS
		case hasPrefix(line, "EDGE_DATA_SECTION"):
			return (*reader).readHCP
		case dreadnautStart.Match(onwards):
			return (*reader).readDreadnaut
		case dotStart.Match(onwards):
			return (*reader).readDot
		}
	}
	return nil
}

// detectList tells the lists that have a layout of their own from plain ones.
func (r *reader) detectList(plain parser) parser {
	if marked := r.detectMarked(); marked != nil {
		return marked
	}
	if r.startsCounted() {
		return (*reader).readCounted
	}
	return plain
}

// detectTriangles tells a triangle in rows from triangles that take a line each.
func (r *reader) detectTriangles() parser {
	ahead := r.scanner
	first, _ := ahead.nextPacked(true)
	second, _ := ahead.nextPacked(false)
	if isPacked(first) && triangleOrder(len(first)) > 0 && (len(second) == 0 || len(second) == len(first) || triangleOrder(len(second)) > 2) {
		return (*reader).readTournaments
	}
	return (*reader).readTable
}

// sample yields the first significant lines, each with the text from its start.
func (r *reader) sample(yield func(line, onwards []byte) bool) {
	ahead := r.scanner
	for range sampleLines {
		line, offset := ahead.significantLine()
		onwards := bytes.TrimSpace(r.text[offset:])
		if line == nil || !yield(line[:min(len(line), sampleBytes)], onwards[:min(len(onwards), sampleBytes)]) {
			return
		}
	}
}

// detect only routes: each parser checks all that it reads, so a wrong guess
// gives an error and not a graph.
func (r *reader) detect() parser {
	if marked := r.detectMarked(); marked != nil {
		return marked
	}
	var unmarkedSix, emptyList, digits bool
	for line, onwards := range r.sample {
		bare := unquoteSix(cutSixComment(line))
		switch {
		case isSixStart(bare), hasPrefix(line, ">>") && contains(line, "6<<"):
			return (*reader).readSix
		case !digits && isMarkedSix(bare):
			return (*reader).readSix
		case jsonStart.Match(onwards):
			return (*reader).readJSON
		case recordStart.Match(line), constructorStart.Match(line):
			return (*reader).readStatements
		case digraphSummary.Match(line):
			return refuse("GAP has shown only a summary of this digraph; write it with Print or WriteDigraphs")
		case listgSummary.Match(line):
			return refuse("listg -s writes only the size of each graph; leave out -s")
		case emptyGAPList.Match(line):
			emptyList = true
		case every(bare, isSix) && len(bytes.Trim(bare, "[]{}")) > 0:
			unmarkedSix = unmarkedSix || !isTruthRow(bare)
		case every(line, isRule):
		case !isTitle(line) || contains(line, "[") || contains(line, "&") || hasLaTeXMatrix(line) || len(line) > 2 && isRow(splitCells(nil, line, sampleBytes)):
			digits = true
		}
	}
	switch {
	case digits:
	case emptyList:
		return (*reader).readStatements
	case unmarkedSix:
		return (*reader).readSix
	}
	return r.detectMatrix((*reader).readNumbers)
}

// readNumbers reads plain lines of numbers, whatever they are.
func (r *reader) readNumbers() error {
	if tournaments := r.detectTournaments(); tournaments != nil {
		return tournaments(r)
	}
	if r.startsCounted() {
		return r.readCounted()
	}
	return r.readTableOrList()
}

func isTruthRow(line []byte) bool { return isLetter(line[0]) && isBit(line) }

// detectMatrix tells LaTeX and brackets from plain rows of cells.
func (r *reader) detectMatrix(plain parser) parser {
	for line, onwards := range r.sample {
		if rStart.Match(onwards) {
			return (*reader).readR
		}
		if hasLaTeXMatrix(line) || contains(line, "&") && contains(line, `\\`) {
			return (*reader).readLaTeX
		}
	}
	for line := range r.sample {
		if opening(line) >= 0 {
			return (*reader).readBrackets
		}
		if !isTitle(line) && !every(line, isRule) {
			break
		}
	}
	if hasLaTeXMatrix(r.text) {
		return (*reader).readLaTeX
	}
	return plain
}

func refuse(message string) parser {
	return func(r *reader) error {
		_, offset := r.significantLine()
		return r.errorAt(offset, "%s", message)
	}
}
