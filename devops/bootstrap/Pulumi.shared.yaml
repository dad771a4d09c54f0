# docs/pipelines.md explains each key.
config:
  pairup-bootstrap:location: westeurope
  pairup-bootstrap:adminsGroupId: 00000000-0000-0000-0000-000000000000
  pairup-bootstrap:githubRepository: your-org@123/pairup@456
  pairup-bootstrap:resourceGroups:
    uat:
      pu-e-u-rg: westeurope
    prod:
      pu-e-p-rg: westeurope
      pu-a-p-rg: eastus2
