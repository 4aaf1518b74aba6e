package format

import (
	"errors"
	"fmt"
)

// foreign lists the binary files that are not read, by their first bytes.
var foreign = []struct{ start, what string }{
	{"MATLAB 5.0 MAT-file", matFile},
	{"MATLAB 7.3 MAT-file", matFile},
	{"Octave-1-", matFile},
	{"\xd0\xcf\x11\xe0", "an Excel workbook (.xls) or another Office file; save the sheet as CSV"},
	{"\x89HDF\r\n", "an HDF5 file; write the matrix as text, or with numpy.save"},
	{"\x80\x02", pickle}, {"\x80\x03", pickle}, {"\x80\x04", pickle}, {"\x80\x05", pickle},
	{"x\x9c", "zlib data, such as Sage's .sobj; write the graph with G.dig6_string()"},
	{"X\n\x00\x00\x00", rData}, {"RDX2\n", rData}, {"RDX3\n", rData},
	{"PAR1\x15", "a Parquet file; write the table with to_csv"},
	{"%PDF-", "a PDF file; copy the matrix out of it as text"},
	{"\xfd7zXZ", "packed with xz; unpack it, or pack it with gzip"},
	{"\x28\xb5\x2f\xfd", "packed with zstd; unpack it, or pack it with gzip"},
	{"7z\xbc\xaf", "a 7z archive; unpack it, or pack it with zip"},
	{"Rar!\x1a", "a RAR archive; unpack it, or pack it with zip"},
	// These are read as files of graphs, but not as a request or inside a text.
	{"\x1f\x8b", "a compressed file; unpack it"},
	{"PK\x03\x04", "a zip archive or a workbook; unpack it"},
	{npyMagic, "NumPy's binary format, where text belongs"},
}

const (
	matFile = "a MATLAB .mat file; write the matrix with writematrix(A, 'A.csv'), or in Octave with csvwrite"
	pickle  = "a Python pickle, which is never loaded because it can run code; write the matrix with numpy.save"
	rData   = "R's binary format; write the matrix with write.csv"
)

func refuseBinary(head []byte) error {
	for _, kind := range foreign {
		if hasPrefix(head, kind.start) {
			return fmt.Errorf("this is %s", kind.what)
		}
	}
	return nil
}

// refuseMember recognises the files that are zip archives inside, by a name in them.
func refuseMember(name string) error {
	switch name {
	case "xl/workbook.xml", "xl/workbook.bin":
		return errors.New("this is an Excel workbook (.xlsx); save the sheet as CSV")
	case "META-INF/manifest.xml":
		return errors.New("this is an OpenDocument file, such as .ods; save the sheet as CSV")
	case "word/document.xml":
		return errors.New("this is a Word document (.docx); copy the matrix out of it as text")
	case "indptr.npy", "format.npy":
		return errors.New("this is a sparse matrix of SciPy; write it with numpy.save(FILE, A.toarray())")
	}
	return nil
}
