- id: gra
  name: gra
  description: Reports the problems that the staged change adds, also in the callers that it breaks.
  entry: gra check --staged --format short
  language: node
  # A broken caller may be in any file, and pre-commit would not run for a deleted one.
  pass_filenames: false
  always_run: true
  stages: [pre-commit]
  minimum_pre_commit_version: 3.2.0
