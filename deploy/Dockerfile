# From the repository's root: docker build -f deploy/Dockerfile -t sparhawk .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish src/Api --configuration Release --output /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
RUN install -d -o "$APP_UID" -g "$APP_UID" -m 700 /data
USER $APP_UID

# The image has no PostgreSQL of its own: set SPARHAWK_DATABASE. /data holds the sealing keys.
ENV SPARHAWK_URLS=http://+:8080 SPARHAWK_DATA=/data SPARHAWK_LOG_FORMAT=json ASPNETCORE_HTTP_PORTS=
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["dotnet", "/app/sparhawk.dll"]
