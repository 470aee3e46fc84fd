# The driver and executor image for Kubernetes: Spark's own, with the job jar.
#   in a checkout:  docker build -f deploy/Dockerfile -t spillover cli/target/dist
#   in a tarball:   docker build -f deploy/Dockerfile -t spillover .
# SPARK_IMAGE must have Java 17 or later, and the Spark that the jar was built for.
ARG SPARK_IMAGE=apache/spark:4.1.4
FROM ${SPARK_IMAGE}
COPY lib/spillover.jar /opt/spillover/lib/spillover.jar
