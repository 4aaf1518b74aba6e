package handlers

import (
	"crypto/sha256"
	"crypto/subtle"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"

	"github.com/labstack/echo/v4"

	"dsrgd/api"
)

// Access says who may use the server.
type Access struct {
	// Token, if not empty, must come with every request but those for the health
	// routes, the page and the documentation.
	Token string
	// Loopback refuses a Host that is neither this machine nor in Hosts, which stops
	// a web page from reaching the server through a name that resolves to it.
	Loopback bool
	// Hosts are names under which a proxy shows the server, with or without a port.
	Hosts []string
}

// guard refuses what a browser sends on behalf of a foreign page.
func (a Access) guard() echo.MiddlewareFunc {
	crossOrigin := http.NewCrossOriginProtection()
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			request := c.Request()
			if a.Loopback && !a.knowsHost(request.Host) {
				return api.Problemf(api.CodeForbidden, "Host %.100q is not this machine; use localhost, or start the server with --allow-host", request.Host)
			}
			if crossOrigin.Check(request) != nil && !a.fromProxiedPage(request) {
				return api.Problemf(api.CodeForbidden, "a page from another site may not write here; use the page at / or a client outside the browser, "+
					"and name a proxy with --allow-host")
			}
			return next(c)
		}
	}
}

func (a Access) knowsHost(hostPort string) bool {
	host := hostName(hostPort)
	if address, err := netip.ParseAddr(host); err == nil && address.IsLoopback() {
		return true
	}
	return host == "localhost" || slices.ContainsFunc(a.Hosts, func(allowed string) bool { return strings.EqualFold(hostName(allowed), host) })
}

func hostName(hostPort string) string {
	if _, err := netip.ParseAddr(hostPort); err == nil {
		return hostPort
	}
	return strings.ToLower(strings.TrimSuffix((&url.URL{Host: hostPort}).Hostname(), "."))
}

// fromProxiedPage recognizes the server's own page behind a proxy that has rewritten Host.
// Over plain HTTP a browser sends no Sec-Fetch-Site, so only Origin can tell. A foreign
// page cannot add X-Forwarded-Host, as that would need a preflight.
func (a Access) fromProxiedPage(request *http.Request) bool {
	origin, err := url.Parse(request.Header.Get(echo.HeaderOrigin))
	if err != nil || origin.Host == "" || request.Header.Get("Sec-Fetch-Site") != "" {
		return false
	}
	forwarded, _, _ := strings.Cut(request.Header.Get("X-Forwarded-Host"), ",")
	return strings.EqualFold(forwarded, origin.Host) || slices.ContainsFunc(a.Hosts, func(allowed string) bool {
		return strings.EqualFold(allowed, origin.Host) || strings.EqualFold(allowed, origin.Hostname())
	})
}

func (a Access) authorize(next echo.HandlerFunc) echo.HandlerFunc {
	if a.Token == "" {
		return next
	}
	// Comparing digests hides the token's length as well.
	want := sha256.Sum256([]byte(a.Token))
	return func(c echo.Context) error {
		scheme, token, _ := strings.Cut(c.Request().Header.Get(echo.HeaderAuthorization), " ")
		got := sha256.Sum256([]byte(strings.TrimSpace(token)))
		if subtle.ConstantTimeCompare(got[:], want[:]) != 1 || !strings.EqualFold(scheme, "Bearer") {
			return api.Problemf(api.CodeUnauthorized, "the token is missing or wrong; send the header Authorization: Bearer TOKEN")
		}
		return next(c)
	}
}
