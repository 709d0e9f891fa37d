# Build from the repository's root: docker build -f deploy/Dockerfile -t valuation:1.0.0 .
FROM python:3.11-slim AS build
WORKDIR /source
COPY pyproject.toml constraints.txt README.md ./
COPY tables tables
COPY valuation valuation
RUN python -m venv /opt/valuation \
    && /opt/valuation/bin/pip install --no-cache-dir -c constraints.txt ".[cluster,postgres]"

FROM python:3.11-slim
COPY --from=build /opt/valuation /opt/valuation
RUN useradd --uid 10001 --create-home --home-dir /var/lib/valuation valuation
ENV PATH=/opt/valuation/bin:$PATH VALUATION_HOME=/var/lib/valuation MPLCONFIGDIR=/tmp/matplotlib
USER 10001
VOLUME /var/lib/valuation
EXPOSE 50051
# It starts only once it has a certificate in /tls and a token has been issued.
CMD ["valuation", "serve", "--listen", "0.0.0.0:50051", "--certificate", "/tls/tls.crt", "--key", "/tls/tls.key"]
