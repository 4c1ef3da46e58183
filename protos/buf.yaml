version: v2
modules:
  - path: .
    excludes: [bin, obj]
lint:
  use: [STANDARD]
breaking:
  # Stored events hold field names, so a rename is a break.
  use: [FILE]
