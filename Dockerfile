# "make image" builds the binary, and then this.
FROM scratch
COPY gridd /usr/local/bin/gridd
COPY --chown=65532:65532 data /data
COPY --chown=65532:65532 data /tmp
USER 65532:65532
ENV PATH=/usr/local/bin
VOLUME /data
EXPOSE 11222 7800
ENTRYPOINT ["gridd"]
CMD ["serve", "--listen=0.0.0.0:11222", "--data=/data"]
