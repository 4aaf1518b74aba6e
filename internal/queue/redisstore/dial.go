package redisstore

import (
	"cmp"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"net/url"
	"os"
	"strings"

	"github.com/redis/go-redis/v9"
	"github.com/redis/go-redis/v9/maintnotifications"
)

// Certificates names PEM files for rediss://. Any may be empty.
type Certificates struct {
	// Cert and Key are shown to a server that asks for a client's certificate.
	// Without Key, the key is read from Cert.
	Cert, Key string
	// Authority is trusted in place of the system's authorities.
	Authority string
}

// target is a Redis server, or the Sentinels that know one.
type target struct {
	// name holds no secret.
	name      string
	database  int
	newClient func() *redis.Client
}

// errBrokenURL does not quote the URL: in a broken one, any part may be the password.
var errBrokenURL = errors.New("the Redis URL is not valid; write redis://[user:password@]host:port[/database], or rediss:// for TLS, " +
	"add ?master_name=NAME&addr=HOST:PORT for Sentinel, and percent-encode any of / ? # @ % in the password")

func parseURL(text string, certificates Certificates) (target, error) {
	parts, err := url.Parse(text)
	if err != nil || parts.Opaque != "" || parts.Scheme != "unix" && strings.Contains(parts.Path+parts.RawQuery+parts.Fragment, "@") {
		return target{}, errBrokenURL
	}
	if parts.Query().Has("master_name") {
		return parseSentinelURL(text, certificates)
	}
	options, err := redis.ParseURL(text)
	if err != nil {
		return target{}, errBrokenURL
	}
	// Retries are the callers' business, and would only delay the news of an outage.
	options.MaxRetries, options.DialerRetries = -1, 1
	options.DialTimeout = cmp.Or(options.DialTimeout, silenceTimeout)
	options.ReadTimeout = cmp.Or(options.ReadTimeout, callTimeout)
	options.ContextTimeoutEnabled = true
	options.Protocol, options.DisableIdentity = 2, true
	options.MaintNotificationsConfig = &maintnotifications.Config{Mode: maintnotifications.ModeDisabled}
	return target{options.Addr, options.DB, func() *redis.Client { return redis.NewClient(new(*options)) }},
		certificates.addTo(options.TLSConfig)
}

func parseSentinelURL(text string, certificates Certificates) (target, error) {
	options, err := redis.ParseFailoverURL(text)
	if err != nil || options.MasterName == "" || options.RouteByLatency || options.RouteRandomly || options.ReplicaOnly {
		return target{}, errBrokenURL
	}
	if options.Password == "" {
		options.Username, options.Password = options.SentinelUsername, options.SentinelPassword
	}
	if options.TLSConfig != nil {
		options.TLSConfig.ServerName = "" // Each server is checked against its own address, not the first Sentinel's.
	}
	options.MaxRetries, options.DialerRetries = -1, 1
	options.DialTimeout = cmp.Or(options.DialTimeout, silenceTimeout)
	options.ReadTimeout = cmp.Or(options.ReadTimeout, callTimeout)
	options.ContextTimeoutEnabled = true
	options.Protocol, options.DisableIdentity = 2, true
	name := fmt.Sprintf("%q of the Sentinels %s", options.MasterName, strings.Join(options.SentinelAddrs, ", "))
	return target{name, options.DB, func() *redis.Client { return redis.NewFailoverClient(new(*options)) }},
		certificates.addTo(options.TLSConfig)
}

func (c Certificates) addTo(config *tls.Config) error {
	switch {
	case c == Certificates{}:
		return nil
	case config == nil:
		return errors.New("certificates are for TLS, so the Redis URL must start with rediss://")
	case c.Cert == "" && c.Key != "":
		return errors.New("a client's key needs its certificate; add --redis-cert")
	}
	if c.Cert != "" {
		pair, err := tls.LoadX509KeyPair(c.Cert, cmp.Or(c.Key, c.Cert))
		if err != nil {
			return fmt.Errorf("cannot use the client certificate %s: %w", c.Cert, err)
		}
		config.Certificates = []tls.Certificate{pair}
	}
	if c.Authority != "" {
		text, err := os.ReadFile(c.Authority)
		if err != nil {
			return fmt.Errorf("cannot read the certificate authority: %w", err)
		}
		if config.RootCAs = x509.NewCertPool(); !config.RootCAs.AppendCertsFromPEM(text) {
			return fmt.Errorf("%s holds no certificate in PEM form", c.Authority)
		}
	}
	return nil
}
