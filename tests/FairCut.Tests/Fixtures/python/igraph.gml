Creator "igraph version 0.10.2 Sun Dec 20 19:20:32 2026"
Version 1
graph
[
  directed 0
  node
  [
    id 0
    name "1"
  ]
  node
  [
    id 1
    name "2"
  ]
  node
  [
    id 2
    name "3"
  ]
  node
  [
    id 3
    name "4"
  ]
  edge
  [
    source 1
    target 0
    weight 1.5
  ]
  edge
  [
    source 2
    target 1
    weight 0.25
  ]
  edge
  [
    source 3
    target 0
    weight -2
  ]
]
