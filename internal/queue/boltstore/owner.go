package boltstore

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"time"

	"dsrgd/internal/queue"
)

// OwnerFileName is the file that says which process uses a data folder.
const OwnerFileName = "dsrgd.owner"

const (
	// signSize is the fixed length of that file, so that it can be rewritten on a full disk.
	signSize = 512
	// ownerBeat separates the owner's signs of life.
	ownerBeat = time.Second
	// ownerSilence is how long their absence takes to free the folder.
	ownerSilence = 15 * time.Second
)

// sign is what the owner's file holds. An empty token means that the folder is free.
type sign struct {
	host, boot, token string
	pid, beats        int
}

const signLayout = "host %q boot %q pid %d token %q beats %d"

func readSign(path string) (s sign, err error) {
	text, err := os.ReadFile(path)
	if err == nil {
		if _, err := fmt.Sscanf(string(text), signLayout, &s.host, &s.boot, &s.pid, &s.token, &s.beats); err != nil {
			s = sign{token: "unreadable"} // It is being written, or its writer died at that.
		}
	}
	return s, err
}

// write closes the file each time, which is when a network file system passes it on.
func (s sign) write(path string, flags int) error {
	file, err := os.OpenFile(path, os.O_WRONLY|flags, 0o600)
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(file, "%-*s\n", signSize-1, fmt.Sprintf(signLayout, s.host, s.boot, s.pid, s.token, s.beats))
	return errors.Join(err, file.Close())
}

// ownership keeps a data folder to one process where file locks hold for one machine
// only, as on Lustre with localflock or NFS with nolock. It needs no agreement of clocks.
type ownership struct {
	path string
	stop chan struct{}

	mu   sync.Mutex
	mine sign
}

// own takes a folder whose database no process of this machine has locked.
func own(dir string) (*ownership, error) {
	host, _ := os.Hostname()
	boot, _ := os.ReadFile("/proc/sys/kernel/random/boot_id") // Elsewhere the name must do.
	o := &ownership{
		path: filepath.Join(dir, OwnerFileName), stop: make(chan struct{}),
		mine: sign{host: host, boot: strings.TrimSpace(string(boot)), pid: os.Getpid(), token: rand.Text()},
	}
	err := o.mine.write(o.path, os.O_CREATE|os.O_EXCL)
	if errors.Is(err, fs.ErrExist) {
		err = o.takeOver()
	} else if err != nil {
		_ = os.Remove(o.path)
	}
	if err != nil {
		return nil, err
	}
	go func() {
		for beats := time.Tick(ownerBeat); ; {
			select {
			case <-o.stop:
				return
			case <-beats:
				o.rewrite(func(s *sign) { s.beats++ })
			}
		}
	}()
	return o, nil
}

func (o *ownership) takeOver() error {
	last, err := readSign(o.path)
	if err != nil {
		return err
	}
	// Containers have names of their own, but share their machine's boot and its locks, so
	// a local owner has almost surely gone.
	local := last.boot == o.mine.boot && (last.boot != "" || last.host == o.mine.host)
	gone, silence := last.token == "", ownerSilence
	if local {
		gone, silence = gone || last.host == o.mine.host && !isAlive(last.pid), 2*ownerBeat
	}
	for began := time.Now(); !gone && time.Since(began) < silence; time.Sleep(ownerBeat / 4) {
		now, err := readSign(o.path)
		if err != nil {
			return err
		}
		if gone = now.token == ""; now != last && !gone {
			return now.refusal(o.path)
		}
	}
	if err := o.mine.write(o.path, 0); err != nil {
		return err
	}
	if !local {
		// Of several that saw the folder free, the last to write has it, and the others see that.
		time.Sleep(ownerBeat / 2)
	}
	return o.check()
}

func isAlive(pid int) bool {
	process, err := os.FindProcess(pid)
	if err != nil {
		return false
	}
	defer func() { _ = process.Release() }()
	return !errors.Is(process.Signal(syscall.Signal(0)), os.ErrProcessDone)
}

func (s sign) refusal(path string) error {
	return fmt.Errorf("%w %s (process %d on %s)", queue.ErrLocked, filepath.Dir(path), s.pid, s.host)
}

// check comes before each write. It fails with queue.ErrLocked if another process has taken
// the folder, as it may while this one is frozen.
func (o *ownership) check() error {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.checkLocked()
}

func (o *ownership) checkLocked() error {
	now, err := readSign(o.path)
	if errors.Is(err, fs.ErrNotExist) {
		return o.mine.write(o.path, os.O_CREATE|os.O_EXCL)
	}
	if err == nil && now.token != o.mine.token {
		return now.refusal(o.path)
	}
	return err
}

// rewrite changes the sign, unless it is another's by now. After a failure the next beat tries again.
func (o *ownership) rewrite(change func(*sign)) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.mine.token != "" && o.checkLocked() == nil {
		change(&o.mine)
		_ = o.mine.write(o.path, 0)
	}
}

func (o *ownership) release() {
	close(o.stop)
	o.rewrite(func(s *sign) { s.token = "" })
}
