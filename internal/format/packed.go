package format

import (
	"archive/tar"
	"archive/zip"
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"strings"
)

const (
	// headBytes is how much of a file tells what kind it is.
	headBytes = 512
	// maxWrappers admits a compressed file in a compressed tar archive.
	maxWrappers = 3
	maxMembers  = 100_000
)

var (
	bzip2Start = regexp.MustCompile(`^BZh[1-9]1AY&SY`)
	// aside matches the files in an archive that are there for people or for a file manager.
	aside = regexp.MustCompile(`(?i)(?:^|/)(?:__MACOSX/|\.[^/.][^/]*$|(?:readme|licen[cs]e|copying)[^/]*$|thumbs\.db$)`)
)

// opener gives the reader for a file that is no text, or nil.
func (r *reader) opener(head []byte) func(io.Reader) error {
	switch {
	case hasPrefix(head, "\x1f\x8b"):
		return r.readGzip
	case bzip2Start.Match(head):
		return func(in io.Reader) error { return r.readFile(r.unpacking(bzip2.NewReader(in))) }
	case hasPrefix(head, "PK\x03\x04"), hasPrefix(head, "PK\x05\x06"):
		return r.readZip
	case len(head) > 263 && hasPrefix(head[257:], "ustar") && head[99] == 0:
		return r.readTar
	case hasPrefix(head, npyMagic):
		return r.readNPY
	}
	return nil
}

// readFile reads a file of any kind.
func (r *reader) readFile(file io.Reader) error {
	in := bufio.NewReaderSize(file, 2*headBytes)
	head, err := in.Peek(2)
	if err == nil && !isSixStart(head) { // a slow pipe of digraph6 is not waited for
		head, err = in.Peek(headBytes)
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	open := r.opener(head)
	if open == nil {
		return r.readText(in, head)
	}
	if r.wrappers > maxWrappers {
		return errors.New("archives are nested too deep; unpack the file")
	}
	r.wrappers++
	defer func() { r.wrappers-- }()
	return open(in)
}

// unpacker holds what comes out of a compressed file to the limit.
type unpacker struct {
	*reader
	in io.Reader
}

func (r *reader) unpacking(in io.Reader) io.Reader { return unpacker{r, in} }

func (u unpacker) Read(buffer []byte) (int, error) {
	n, err := u.in.Read(buffer)
	if u.unpacked += n; u.unpacked > u.maxUnpacked && u.stream == nil {
		return 0, u.errUnpacked()
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return 0, damaged(err)
	}
	if ended := u.spend(n); ended != nil {
		return 0, ended
	}
	return n, err
}

// errDamaged marks the faults of a compressed file, as against those of its content.
var errDamaged = errors.New("the packed file is damaged or cut short; with curl, send it as --data-binary @FILE")

func damaged(err error) error {
	if errors.Is(err, ErrTooLarge) || errors.Is(err, errDamaged) {
		return err
	}
	return fmt.Errorf("%w (%.100s)", errDamaged, err.Error())
}

func (r *reader) readGzip(in io.Reader) error {
	content, err := gzip.NewReader(in)
	if err != nil {
		return damaged(err)
	}
	return r.readFile(r.unpacking(content))
}

// readZip reads every file of an archive, in its order. NumPy's .npz is one.
func (r *reader) readZip(in io.Reader) error {
	data, err := io.ReadAll(io.LimitReader(in, DefaultMaxUnpacked+1))
	if err != nil {
		return err
	}
	if len(data) > DefaultMaxUnpacked {
		return tooLarge("the zip archive is larger than %d MiB; pipe it through unzip -p", DefaultMaxUnpacked>>20)
	}
	// Each entry of the directory takes memory, before any is looked at.
	if entries := bytes.Count(data, []byte("PK\x01\x02")); entries > min(maxMembers, r.maxGraphs) {
		return tooLarge("the zip archive holds more than %d files; put the graphs in one", min(maxMembers, r.maxGraphs))
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no name is used as a path
		return damaged(err)
	}
	for _, file := range archive.File {
		if err := refuseMember(file.Name); err != nil {
			return err
		}
	}
	members := 0
	for _, file := range archive.File {
		if strings.HasSuffix(file.Name, "/") || aside.MatchString(file.Name) {
			continue
		}
		if file.Flags&1 != 0 {
			return errors.New("the zip archive is encrypted; unpack it")
		}
		content, err := file.Open()
		if err != nil {
			return damaged(err)
		}
		members++
		if err := errors.Join(r.readMember(file.Name, r.unpacking(content)), content.Close()); err != nil {
			return err
		}
	}
	return checkMembers(members)
}

func (r *reader) readTar(in io.Reader) error {
	archive := tar.NewReader(in)
	for members, sizes := 0, int64(0); ; {
		file, err := archive.Next()
		if errors.Is(err, io.EOF) {
			if _, err := io.Copy(io.Discard, in); err != nil { // gzip's checksum comes last
				return err
			}
			return checkMembers(members)
		} else if err != nil && !errors.Is(err, tar.ErrInsecurePath) {
			return damaged(err)
		}
		if !file.FileInfo().Mode().IsRegular() || aside.MatchString(file.Name) {
			continue
		}
		// The holes of a sparse file pass through no unpacker, so sizes are added up here.
		if sizes += min(file.Size, 1<<40); sizes > int64(r.maxUnpacked) && r.stream == nil {
			return r.errUnpacked()
		}
		members++
		if err := r.readMember(file.Name, archive); err != nil {
			return err
		}
	}
}

func (r *reader) errUnpacked() error {
	return tooLarge("the file unpacks to more than %d MiB, the limit; split it, or use dsrgd on the command line", r.maxUnpacked>>20)
}

func checkMembers(members int) error {
	if members == 0 {
		return errors.New("the archive holds no file of graphs")
	}
	return nil
}

// readMember reads one file of an archive, and names it in an error.
func (r *reader) readMember(name string, content io.Reader) error {
	if err := r.spend(sampleBytes); err != nil {
		return err
	}
	if err := r.readFile(content); err != nil {
		return fmt.Errorf("%s in the archive: %w", quote([]byte(path.Clean(name))), err)
	}
	return r.checkpoint()
}
