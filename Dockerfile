FROM python:3.11-slim-bookworm AS build
COPY . /source
RUN python -m venv /opt/setka && /opt/setka/bin/pip install --no-cache-dir /source

FROM python:3.11-slim-bookworm
RUN useradd --uid 10001 --create-home setka && install -d -m 700 -o setka -g setka /data
COPY --from=build /opt/setka /opt/setka
ENV PATH=/opt/setka/bin:$PATH SETKA_DATA_DIR=/data PYTHONUNBUFFERED=1
USER setka
WORKDIR /data
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=15s --start-period=60s \
    CMD ["python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/healthz', timeout=10)"]
CMD ["setka", "serve", "--host", "0.0.0.0", "--port", "8000"]
