# Fits the drug's kinetics to measurements, and predicts other doses with the estimates.
study: 1
model: tablets.andl
settings:
  seed: 1
steps:
  - do: fit
    data: [tablets-made-up.csv]
    vary:
      uptake: { from: 0.05, to: 20, log: true }
      clearing: { from: 0.01, to: 0.6, log: true }
      volume: { from: 5, to: 200, log: true }
    options: { starts: 8, logScale: [Level] }
    plots:
      - { file: fit.svg, figure: data }

  - name: scenarios
    do: simulate
    from: fit
    end: 36
    points: 360
    columns: [Level]
    conditions:
      - { name: usual }
      - { name: half dose, set: { dose: 50 } }
      - { name: weak kidneys, set: { clearing: 0.06 } }
    plots:
      - { file: scenarios.pdf, size: 120x80mm, title: "", xLabel: Time (h), yLabel: Level (mg/l) }

  - name: troughs
    do: scan
    from: fit
    vary:
      dose: { from: 25, to: 200, count: 8 }
    times: [24]
    columns: [Level]
