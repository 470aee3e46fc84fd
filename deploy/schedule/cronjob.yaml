# A nightly experiment in one pod, on local Spark, into a dated folder on a volume.
#   kubectl create configmap spillover-nightly --from-file=nightly.conf
# Set the image to one built from deploy/Dockerfile, and the claim to a volume with your networks.
apiVersion: batch/v1
kind: CronJob
metadata:
  name: spillover-nightly
spec:
  schedule: "0 2 * * *"
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      # A retry skips the cells that are finished.
      backoffLimit: 2
      template:
        spec:
          restartPolicy: Never
          securityContext:
            fsGroup: 185
          containers:
            - name: spillover
              image: spillover:0.1.0
              command: [/bin/bash, -c]
              args:
                - >-
                  exec /opt/spark/bin/spark-submit --master 'local[*]' --driver-memory 6g
                  /opt/spillover/lib/spillover.jar experiment /etc/spillover/nightly.conf
                  --out "/data/results/`date -u +%F`"
              resources:
                requests: {cpu: "2", memory: 8Gi}
                limits: {memory: 8Gi}
              volumeMounts:
                - {name: settings, mountPath: /etc/spillover}
                - {name: data, mountPath: /data}
          volumes:
            - name: settings
              configMap: {name: spillover-nightly}
            - name: data
              persistentVolumeClaim: {claimName: spillover-data}
