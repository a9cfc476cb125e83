thresholds:
  minSlope: 0.001        # fall over run
  maxSlope: 0.15
  maxGap: 0.02           # metres, between joined ports
  maxDrop: 0.6           # metres, without a backdrop
  minCover: 0.6          # metres
  levelTolerance: 0.005  # metres
  sizeTolerance: 0.02    # a share of the size

severities:              # error, warning or off; by rule, code or group
  open-end: error
  psets: warning
  IFC102: off
