# From the root of the checkout: docker build --file docker/Dockerfile --tag sendwatch .
FROM maven:3.9-eclipse-temurin-17 AS build
# The build trains the first model with XGBoost.
RUN apt-get update && apt-get install --yes --no-install-recommends libgomp1
WORKDIR /src
COPY . .
RUN mvn --batch-mode -Dmaven.test.skip=true -Dexec.skip --projects service --also-make package

FROM eclipse-temurin:21-jre
# XGBoost needs OpenMP, and the health check curl. 7474 is the user of Neo4j's image.
RUN apt-get update \
  && apt-get install --yes --no-install-recommends libgomp1 curl \
  && rm -rf /var/lib/apt/lists/* \
  && useradd --uid 8425 --user-group --no-create-home --home-dir /data sendwatch \
  && install -d -o sendwatch -g sendwatch -m 700 /data /backups \
  && install -d -o 7474 -g 7474 /plugins \
  && ln -s /opt/sendwatch/sendwatch /usr/local/bin/sendwatch

WORKDIR /opt/sendwatch
COPY --from=build /src/service/target/lib lib
COPY --from=build /src/service/target/sendwatch.jar sendwatch.jar
COPY --from=build /src/procedures/target/sendwatch-plugin.jar plugin/sendwatch-plugin.jar
COPY sendwatch LICENSE docker/entrypoint ./

ENV SENDWATCH_DATA=/data
ENV SENDWATCH_HOST=0.0.0.0
ENV SENDWATCH_JAVA_OPTS=-XX:+ExitOnOutOfMemoryError
USER 8425
WORKDIR /data
VOLUME /data
EXPOSE 8425
# The server listens only once its store is open, which after a crash can take minutes.
HEALTHCHECK --start-period=10m --interval=30s --timeout=10s CMD ["/opt/sendwatch/entrypoint", "health"]
ENTRYPOINT ["/opt/sendwatch/entrypoint"]
CMD ["serve"]
