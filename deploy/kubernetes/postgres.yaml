# PostgreSQL run by the CloudNativePG operator, which also makes the secret sparhawk-db-app.
# With a managed PostgreSQL, leave this file out and make that secret yourself.
apiVersion: postgresql.cnpg.io/v1
kind: Cluster
metadata:
  name: sparhawk-db
spec:
  instances: 3
  bootstrap:
    initdb:
      database: sparhawk
      owner: sparhawk
      dataChecksums: true
  postgresql:
    # A write is acknowledged only once a standby has it, so that a failover loses none.
    synchronous:
      method: any
      number: 1
    parameters:
      # Each replica of Sparhawk opens up to 40.
      max_connections: "200"
  storage:
    size: 50Gi
