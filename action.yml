name: govmark check
description: Finds dangling contacts, broken links and mistyped tokens in govspeak pages.
inputs:
  args:
    description: Paths and options for `govmark check`. With none, it follows .govmark.yml.
    default: ''
  working-directory:
    description: The folder to check from.
    default: .
runs:
  using: composite
  steps:
    - id: sources
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/scripts/action" key
    - id: cache
      uses: actions/cache/restore@v4
      with:
        path: ${{ runner.temp }}/govmark
        key: ${{ steps.sources.outputs.key }}
    - shell: bash
      run: bash "$GITHUB_ACTION_PATH/scripts/action" install
    # Saved before the check, so that a build which fails over its pages keeps the command too.
    - if: steps.cache.outputs.cache-hit != 'true'
      uses: actions/cache/save@v4
      with:
        path: ${{ runner.temp }}/govmark
        key: ${{ steps.sources.outputs.key }}
    - shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        GOVMARK_ARGS: ${{ inputs.args }}
      run: bash "$GITHUB_ACTION_PATH/scripts/action" check
