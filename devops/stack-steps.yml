# Runs npm scripts on a stack, each with a fresh login, and shows what they print on the run's summary page.
parameters:
  - { name: stack, type: string }
  - { name: connection, type: string }
  - { name: scripts, type: object }

steps:
  - checkout: self
  - task: NodeTool@0
    inputs: { versionSpec: 22.x }
  - script: npm ci
  - bash: |
      set -eo pipefail
      curl -fsSL https://get.pulumi.com | sh -s -- --version "$(node -p 'require("@pulumi/pulumi/package.json").version')"
      echo "##vso[task.prependpath]$HOME/.pulumi/bin"
    displayName: Install the Pulumi CLI that matches the SDK
  - ${{ each script in parameters.scripts }}:
      - task: AzureCLI@2
        displayName: ${{ script }} ${{ parameters.stack }}
        inputs:
          azureSubscription: ${{ parameters.connection }}
          scriptType: bash
          scriptLocation: inlineScript
          inlineScript: |
            set -o pipefail
            summary="$AGENT_TEMPDIRECTORY/${{ script }}-${{ parameters.stack }}.md"
            trap 'echo "##vso[task.uploadsummary]$summary"' EXIT
            npm run -s ${{ script }} -- ${{ parameters.stack }} | sed -u 's/^/    /' | tee "$summary"
