FROM --platform=$BUILDPLATFORM golang:1.26 AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
ARG TARGETOS TARGETARCH
ENV GOOS=$TARGETOS GOARCH=$TARGETARCH
# Go takes the version from .git. Without that folder, pass --build-arg VERSION=v1.2.3.
ARG VERSION
RUN CGO_ENABLED=0 go build -trimpath -ldflags="-s -X main.version=$VERSION" -o out/dsrgd ./cmd/dsrgd && mkdir out/data out/tmp

FROM scratch
# The certificates are for rediss://, and /tmp is for `dsrgd run`.
COPY --from=build /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/
COPY --from=build --chown=65532:65532 /src/out/data /data
COPY --from=build --chown=65532:65532 /src/out/tmp /tmp
COPY --from=build /src/out/dsrgd /dsrgd
USER 65532:65532
# On this address the server starts only with DSRGD_TOKEN or DSRGD_OPEN.
ENV DSRGD_LISTEN=0.0.0.0:8080 DSRGD_DATA_DIR=/data
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=15s --timeout=6s CMD ["/dsrgd", "health"]
ENTRYPOINT ["/dsrgd"]
