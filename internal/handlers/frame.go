package handlers

import (
	"bytes"
	"errors"
	"io"
	"net/http"
	"os"
	"slices"
	"strconv"

	"github.com/labstack/echo/v4"
	"golang.org/x/sync/semaphore"

	"dsrgd/api"
)

const (
	// heldInMemory is the size up to which any answer is measured before it is sent.
	heldInMemory = 1 << 20
	// heldOnDisk bounds the temporary files of all larger answers together.
	heldOnDisk = 4 << 30
)

// frame makes sure that a client can tell a broken answer from a whole one.
//
// HTTP/1.0 has no chunks, so an answer with no Content-Length ends wherever the connection
// does. That hop may lie on either side of a proxy: nginx speaks HTTP/1.0 upstream by default.
// So an answer whose handler does not state its length is held back until it is whole, unless
// it is large and goes straight to a client that reads chunks.
func frame(diskBytes int64) echo.MiddlewareFunc {
	disk := semaphore.NewWeighted(diskBytes)
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			response := c.Response()
			held := &heldAnswer{ResponseWriter: response.Writer, request: c.Request(), disk: disk}
			response.Writer = held
			defer func() {
				response.Writer = held.ResponseWriter
				held.discard()
			}()
			err := next(c)
			switch {
			case held.streaming:
			case errors.Is(err, errHeadersSuffice):
				held.ResponseWriter.WriteHeader(held.status)
				return nil
			case err != nil:
				// Nothing has left, so the error can still have its own status.
				response.Committed = false
				response.Header().Del(echo.HeaderContentLength)
			case response.Committed:
				if held.size > 0 {
					response.Header().Set(echo.HeaderContentLength, strconv.FormatInt(held.size, 10))
				}
				return held.stream()
			}
			return err
		}
	}
}

// errHeadersSuffice stops a large answer to HEAD, whose body nobody would see.
var errHeadersSuffice = errors.New("HEAD needs no more of the body")

func isProxied(request *http.Request) bool {
	return slices.ContainsFunc([]string{"Via", "Forwarded", "X-Forwarded-For", "X-Forwarded-Host", "X-Real-IP"},
		func(name string) bool { return request.Header.Get(name) != "" })
}

// heldAnswer keeps the start of an answer in memory, and the rest in a temporary file.
type heldAnswer struct {
	http.ResponseWriter
	request *http.Request
	disk    *semaphore.Weighted

	status    int
	streaming bool
	size      int64
	start     bytes.Buffer
	rest      *os.File
}

// Unwrap lets http.ResponseController reach the connection's deadlines.
func (h *heldAnswer) Unwrap() http.ResponseWriter { return h.ResponseWriter }

// Flush must not reach the connection early, as that would send the headers with no length.
func (h *heldAnswer) Flush() {
	if h.streaming {
		_ = http.NewResponseController(h.ResponseWriter).Flush() // The next write meets the same error.
	}
}

func (h *heldAnswer) WriteHeader(status int) { h.status = status }

func (h *heldAnswer) Write(data []byte) (int, error) {
	if h.request.Method == http.MethodHead && h.size+int64(len(data)) > heldInMemory {
		return 0, errHeadersSuffice
	}
	if h.request.Method == http.MethodHead || !h.streaming && h.Header().Get(echo.HeaderContentLength) == "" {
		if h.size += int64(len(data)); h.size <= heldInMemory {
			return h.start.Write(data)
		}
		h.size -= int64(len(data))
		chunks := h.request.ProtoAtLeast(1, 1)
		if !chunks || isProxied(h.request) {
			if err := h.spill(data); err == nil {
				return len(data), nil
			} else if !chunks {
				return 0, api.Problemf(api.CodeBusy, "over HTTP/1.0 an answer is kept until it is whole, and %v; "+
					"use HTTP/1.1 (in nginx, proxy_http_version 1.1), or ask for digraph6", err)
			}
		}
	}
	if err := h.stream(); err != nil {
		return 0, err
	}
	return h.ResponseWriter.Write(data)
}

func (h *heldAnswer) onDisk() int64 { return h.size - int64(h.start.Len()) }

func (h *heldAnswer) spill(data []byte) (err error) {
	if h.rest == nil {
		if h.rest, err = os.CreateTemp("", "dsrgd-answer-*"); err != nil {
			return errors.New("the server cannot create a temporary file")
		}
		_ = os.Remove(h.rest.Name()) // Where this fails, discard does it.
	}
	if !h.disk.TryAcquire(int64(len(data))) {
		return errors.New("the room for such answers is used up")
	}
	if _, err := h.rest.Write(data); err != nil {
		h.disk.Release(int64(len(data)))
		return errors.New("the server's temporary folder is full")
	}
	h.size += int64(len(data))
	return nil
}

// stream sends what is held, and lets all that follows pass.
func (h *heldAnswer) stream() error {
	if h.streaming {
		return nil
	}
	h.streaming = true
	h.ResponseWriter.WriteHeader(h.status)
	if h.size == 0 {
		return nil
	}
	var held io.Reader = bytes.NewReader(h.start.Bytes())
	if h.rest != nil {
		held = io.MultiReader(held, io.NewSectionReader(h.rest, 0, h.onDisk()))
	}
	// The limit makes io.Copy write in pieces, each with a deadline of its own.
	_, err := io.Copy(patientWriter{h.ResponseWriter}, io.LimitReader(held, h.size))
	return err
}

func (h *heldAnswer) discard() {
	if h.rest != nil {
		_ = h.rest.Close()
		_ = os.Remove(h.rest.Name())
		h.disk.Release(h.onDisk())
	}
}
