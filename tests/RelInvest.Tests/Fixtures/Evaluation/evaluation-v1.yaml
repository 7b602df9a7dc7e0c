# Format version 1. Every release must read this file as it stands.
version: 1
title: Invented truck
file: exposure.csv
incidents: incidents.csv
where: Chargeability=Hardware,Software
requirement: 1,200 miles
measures:
  - {name: MMBOMF, where: Score=OMF}
  - name: MMBEFF
    requirement: 200
    objective: 500
    one-sided: true
    where: ["Score=OMF,EFF"]
analyses:
  - {name: Next test, command: plan oc, requirement: 2000, allowed-failures: 3, confidence: 90%}
