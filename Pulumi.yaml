name: pairup
description: Introduces colleagues on Microsoft 365 to each other
runtime:
  name: nodejs
  options:
    packagemanager: npm
# Named, because package.json's main is the library that other programs import.
main: index.ts
