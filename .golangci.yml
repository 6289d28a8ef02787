version: "2"
linters:
  default: standard
  enable: [errorlint, misspell, unconvert, revive]
  settings:
    misspell:
      ignore-rules: [minimise, maximise, centre, centred, centring, analyse, cancelled, labelled, modelling, colour, neighbour, neighbours, behaviour]
    revive:
      rules:
        - name: exported
        - name: context-as-argument
        - name: error-return
        - name: indent-error-flow
        - name: redefines-builtin-id
        - name: unreachable-code
        - name: unused-parameter
  exclusions:
    presets: [std-error-handling]
