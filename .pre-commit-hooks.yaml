# The hooks get every changed file, and the program picks those that are its own. Only it knows
# what the project file adds and excludes, and which `.conf` files are UCL.
- id: humanconf-check
  name: humanconf check
  description: Check UCL, HUML, UP, UDL and ÜBER files
  entry: humanconf check --force-exclude
  args: [--]
  language: python
  additional_dependencies: [./cli]
  require_serial: true

- id: humanconf-fmt
  name: humanconf fmt
  description: Format UCL, HUML, UP, UDL and ÜBER files
  entry: humanconf fmt --force-exclude
  args: [--]
  language: python
  additional_dependencies: [./cli]
  require_serial: true
