name: gra
description: Finds inputs that break the contracts of Clojure functions, and annotates pull requests.
branding:
  icon: check-circle
  color: green

# No input has a default here: packages/action/src/inputs.ts applies them. An input reaches a
# script only through its environment, so it is never read as shell code.
inputs:
  paths:
    description: Files and folders to report on, one on each line. By default, the whole project.
  working-directory:
    description: The project's folder, where every other path starts. By default, the workspace.
  fail-on:
    description: The least severity that fails the job - error (the default), warning, note or never.
  only-new:
    description: Count only the problems that the base does not have. By default, true on pull requests.
  baseline:
    description: A file of accepted problems, written by gra check --write-baseline. By default, that of gra.edn.
  classpath:
    description: Folders and jars to read dependencies from, one on each line or as for java -cp.
  effort:
    description: How long to search each function - quick, normal (the default) or deep.
  shard:
    description: Check only part I of N, written I/N. A shard is not uploaded; merge the shards first.
  merge:
    description: A glob of the shards' SARIF files, to join and upload in place of a check.
  sarif-file:
    description: Where to write the SARIF. By default, in the runner's temporary folder.
  upload:
    description: Upload the SARIF to code scanning. By default, true.
  category:
    description: The category of the upload. By default, gra.

outputs:
  errors:
    description: The number of errors, less those of the baseline and, with only-new, of the base.
    value: ${{ steps.check.outputs.errors }}
  warnings:
    description: The number of warnings, counted in the same way.
    value: ${{ steps.check.outputs.warnings }}
  notes:
    description: The number of notes, counted in the same way.
    value: ${{ steps.check.outputs.notes }}
  sarif-file:
    description: The absolute path of the SARIF file.
    value: ${{ steps.check.outputs.sarif-file }}

runs:
  using: composite
  steps:
    - name: Find Node
      id: prepare
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/packages/action/bin/prepare.sh"

    - name: Restore the build
      uses: actions/cache/restore@v6
      continue-on-error: true
      with:
        key: ${{ steps.prepare.outputs.key }}
        path: |
          ${{ steps.prepare.outputs.root }}/dist
          ${{ steps.prepare.outputs.root }}/node_modules

    - name: Install and build
      id: install
      shell: bash
      env:
        GRA_NODE: ${{ steps.prepare.outputs.node }}
        GRA_KEY: ${{ steps.prepare.outputs.key }}
      run: bash "$GITHUB_ACTION_PATH/packages/action/bin/install.sh"

    - name: Save the build
      if: steps.install.outputs.built == 'true'
      uses: actions/cache/save@v6
      continue-on-error: true
      with:
        key: ${{ steps.prepare.outputs.key }}
        path: |
          ${{ steps.prepare.outputs.root }}/dist
          ${{ steps.prepare.outputs.root }}/node_modules

    # The status is held back until the last step, so that the upload comes first.
    - name: Check
      id: check
      shell: bash
      env:
        GRA_NODE: ${{ steps.prepare.outputs.node }}
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_WORKING_DIRECTORY: ${{ inputs.working-directory }}
        INPUT_FAIL_ON: ${{ inputs.fail-on }}
        INPUT_ONLY_NEW: ${{ inputs.only-new }}
        INPUT_BASELINE: ${{ inputs.baseline }}
        INPUT_CLASSPATH: ${{ inputs.classpath }}
        INPUT_EFFORT: ${{ inputs.effort }}
        INPUT_SHARD: ${{ inputs.shard }}
        INPUT_MERGE: ${{ inputs.merge }}
        INPUT_SARIF_FILE: ${{ inputs.sarif-file }}
        INPUT_UPLOAD: ${{ inputs.upload }}
        INPUT_CATEGORY: ${{ inputs.category }}
      run: |
        status=0
        "$GRA_NODE" "$GITHUB_ACTION_PATH/packages/action/bin/run.js" || status=$?
        echo "status=$status" >> "$GITHUB_OUTPUT"

    - name: Upload to code scanning
      id: upload
      if: steps.check.outputs.upload == 'true'
      uses: github/codeql-action/upload-sarif@v4
      continue-on-error: true
      with:
        sarif_file: ${{ steps.check.outputs.sarif-file }}
        category: ${{ steps.check.outputs.category }}
        checkout_path: ${{ steps.check.outputs.checkout-path }}

    - name: Explain a failed upload
      if: steps.upload.outcome == 'failure'
      shell: bash
      run: >-
        echo "::warning title=gra::The SARIF was not uploaded. That needs the permission
        security-events: write, and in a private repository also actions: read and Code Security.
        Set upload: false to use only the annotations and the summary."

    - name: Give the result
      shell: bash
      env:
        GRA_STATUS: ${{ steps.check.outputs.status }}
      run: exit "$GRA_STATUS"
