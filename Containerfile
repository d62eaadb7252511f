# The command, for a read-only root file system. It writes only in /data, which is also where a
# repository is mounted to be checked or built.
FROM debian:13-slim AS build
WORKDIR /source
COPY . .
RUN scripts/deb

FROM debian:13-slim
COPY --from=build /source/build-deb/govmark_*.deb /tmp/
# sqlite3 makes backups, which must be taken where the volume is.
RUN apt-get update \
    && apt-get install -y --no-install-recommends /tmp/govmark_*.deb sqlite3 \
    && rm -rf /tmp/govmark_*.deb /var/lib/apt/lists/* \
    && useradd --uid 1001 --user-group --home-dir /data --shell /usr/sbin/nologin govmark \
    && install -d -o 1001 -g 1001 /data
USER 1001:1001
WORKDIR /data
VOLUME /data
ENTRYPOINT ["govmark"]
CMD ["--help"]
