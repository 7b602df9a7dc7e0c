# An evaluation of the simulated scoring workbook. The requirements are invented.
# Every key but version, title, measures, analyses, name and command is a flag without its dashes.
version: 1
title: Simulated utility truck
file: simulated-scoring.xlsx
measures:
  - {name: MMBOMF, requirement: 1500, objective: 2500, where: Score=OMF}
  - {name: MMBEFF, requirement: 350, objective: 700, where: "Score=OMF,EFF"}
  - {name: Software MMBF, requirement: 2500, where: ["Score=OMF,EFF", Chargeability=Software]}
analyses:
  - {name: Repairs, command: availability, where: "Score=OMF,EFF", max-mean-repair: 2}
  - {name: Next test, command: plan oc, requirement: 1500, goal: 3000}
