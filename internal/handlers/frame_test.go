package handlers

import (
	"bytes"
	"errors"
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/labstack/echo/v4"
	"go.uber.org/zap"

	"dsrgd/internal/queue"
)

func TestFrame(t *testing.T) {
	const piece, room = heldInMemory / 2, 2 * heldInMemory
	e, failure := echo.New(), errors.New("the store is gone")
	framed := frame(room)
	for _, c := range []struct {
		name               string
		minor, pieces      int
		proxied, fails     bool
		measured, withheld bool
	}{
		{name: "small", minor: 1, pieces: 2, measured: true},
		{name: "large, in chunks", minor: 1, pieces: 5},
		{name: "large, HTTP/1.0", pieces: 5, measured: true},
		{name: "large, through a proxy", minor: 1, pieces: 5, proxied: true, measured: true},
		{name: "broken, HTTP/1.0", pieces: 5, fails: true, withheld: true},
		{name: "beyond the room, HTTP/1.0", pieces: 7, withheld: true},
		{name: "beyond the room, through a proxy", minor: 1, pieces: 7, proxied: true},
		{name: "all the room, which was given back", pieces: 6, measured: true},
	} {
		request, recorder := httptest.NewRequest(http.MethodGet, "/", nil), httptest.NewRecorder()
		request.ProtoMinor = c.minor
		if c.proxied {
			request.Header.Set("X-Forwarded-For", "127.0.0.1")
		}
		var whole []byte
		context := e.NewContext(request, recorder)
		err := framed(func(context echo.Context) error {
			for i := range c.pieces {
				data := bytes.Repeat([]byte{byte(i)}, piece)
				if _, err := context.Response().Write(data); err != nil {
					return err
				}
				context.Response().Flush()
				whole = append(whole, data...)
			}
			if c.fails {
				return failure
			}
			return nil
		})(context)
		if c.withheld {
			whole = nil
		}
		length := recorder.Header().Get(echo.HeaderContentLength)
		if (err != nil) != c.withheld || context.Response().Committed == c.withheld || !bytes.Equal(recorder.Body.Bytes(), whole) ||
			recorder.Flushed != (!c.measured && !c.withheld) || (length == strconv.Itoa(len(whole))) != c.measured {
			t.Errorf("%s: sent %d bytes under the length %q, with %v", c.name, recorder.Body.Len(), length, err)
		}
	}
}

type slowReader struct{ *httptest.ResponseRecorder }

func (r slowReader) Write(data []byte) (int, error) {
	time.Sleep(time.Second)
	return r.ResponseRecorder.Write(data)
}

func TestConversionLastsAsLongAsItIsRead(t *testing.T) {
	const graphs, empty = 15_000, "&I?????????????????\n"
	synctest.Test(t, func(t *testing.T) {
		reader, began := slowReader{httptest.NewRecorder()}, time.Now()
		New(Config{Queue: queue.New(nil, queue.Options{}), Log: zap.NewNop()}).ServeHTTP(reader,
			httptest.NewRequest(http.MethodPost, "/v1/graphs/convert?to=csv", strings.NewReader(strings.Repeat(empty, graphs))))
		if rows := bytes.Count(reader.Body.Bytes(), []byte("0\n")); rows != 10*graphs || time.Since(began) < time.Minute {
			t.Fatalf("%d rows in %v", rows, time.Since(began))
		}
	})
}
