version: v2
modules:
  - path: .
    excludes: [bin, obj, third_party]
  # Google's definition of the HTTP option, unchanged and under its own licence.
  - path: third_party
lint:
  use: [STANDARD]
  ignore: [third_party]
breaking:
  # Stored events hold field names, so a rename is a break.
  use: [FILE]
