# Frozen. With method.yaml it uses every key that release 1.1.0 added. The figures are made up.
kind: lab
lab: frozen-1-1-0
name: Laboratory
logo: logo.png
