# The same evaluation after a scoring conference: only the file differs.
version: 1
title: Simulated utility truck
file: simulated-rescoring.xlsx
measures:
  - {name: MMBOMF, requirement: 1500, objective: 2500, where: Score=OMF}
  - {name: MMBEFF, requirement: 350, objective: 700, where: "Score=OMF,EFF"}
  - {name: Software MMBF, requirement: 2500, where: ["Score=OMF,EFF", Chargeability=Software]}
analyses:
  - {name: Repairs, command: availability, where: "Score=OMF,EFF", max-mean-repair: 2}
  - {name: Next test, command: plan oc, requirement: 1500, goal: 3000}
