FROM python:3.12-slim

COPY . /src
RUN pip install --no-cache-dir -c /src/scripts/constraints.txt "/src[postgresql]" \
    && rm -r /src \
    && useradd --uid 10001 --create-home pivotlab \
    && install -d -o pivotlab /data

USER 10001
ENV PIVOTLAB_DATABASE_URL=sqlite:////data/pivotlab.db
VOLUME /data
EXPOSE 8000
HEALTHCHECK --start-period=20s CMD ["python", "-c", "import urllib.request as r; r.build_opener(r.ProxyHandler({})).open('http://127.0.0.1:8000/health', timeout=5)"]
CMD ["pivotlab", "serve", "--host", "0.0.0.0"]
