name: Set up
description: Installs the dependencies and Pulumi
runs:
  using: composite
  steps:
    - uses: actions/setup-node@v4
      with:
        node-version: 22
        cache: npm
    - run: npm ci
      shell: bash
    - uses: pulumi/actions@v6
