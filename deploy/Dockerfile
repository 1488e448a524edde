# From the root of the checkout: docker build -f deploy/Dockerfile -t morse-streams:1.1.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY . .
RUN mvn -B -q -Dmaven.test.skip=true package && tar -xzf target/morse-streams.tar.gz

FROM eclipse-temurin:17-jre
COPY --from=build /build/morse-streams /opt/morse-streams
RUN install -d -o 10001 -g 10001 /var/lib/morse
USER 10001:10001
VOLUME /var/lib/morse

ENV MORSE_STATE_DIR=/var/lib/morse/state
ENV MORSE_HTTP_HOST=0.0.0.0
ENV MORSE_HTTP_PORT=8080
# The rest of the container's memory is for RocksDB and the JVM itself.
ENV JAVA_OPTS=-XX:MaxRAMPercentage=60
# RocksDB otherwise unpacks its library under a new name at each start, and every kill leaves one behind.
ENV ROCKSDB_SHAREDLIB_DIR=/tmp

EXPOSE 8080
ENTRYPOINT ["/opt/morse-streams/morse"]
CMD ["serve"]
