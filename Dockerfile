# The steps of docs/server.md. Put the proxy of deploy/nginx.conf in front, since the dashboard has no login.
FROM debian:stable-slim
RUN apt-get update && apt-get install -y --no-install-recommends python3-venv && rm -rf /var/lib/apt/lists/*
RUN useradd --system --create-home --home-dir /var/lib/seedlab seedlab
COPY . /usr/src/seedlab
ARG NUMBA_CPU_NAME
RUN python3 -m venv /opt/seedlab \
    && /opt/seedlab/bin/pip install --no-cache-dir /usr/src/seedlab \
    && /opt/seedlab/bin/python -m seedlab.cli.compile_all
USER seedlab
VOLUME /var/lib/seedlab
EXPOSE 8501
CMD ["/opt/seedlab/bin/seedlab", "--host", "0.0.0.0", "--base-path", "seedlab", "--data-dir", "/var/lib/seedlab/data"]
