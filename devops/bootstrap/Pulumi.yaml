name: pairup-bootstrap
description: State storage, a secrets key and the pipelines' identities for PairUp
runtime:
  name: nodejs
  options:
    packagemanager: npm
main: index.ts
