graph [
  directed 1
  spilloverVersion "1"
  spilloverLayers "work,IC,undirected,mail,LT,directed"
  spilloverKeys "age,NODE,age,DOUBLE,active,VERTEX,active,BOOLEAN,kind,EDGE,kind,STRING,since,EDGE,since,LONG"
  node [
    id 0
    label "('1', 'work')"
    name "1"
    type "work"
  ]
  node [
    id 1
    label "('2', 'work')"
    name "2"
    type "work"
  ]
  node [
    id 2
    label "('Zo&#235;', 'work')"
    name "Zo&#235;"
    type "work"
  ]
  node [
    id 3
    label "('1', 'mail')"
    name "1"
    type "mail"
  ]
  node [
    id 4
    label "('2', 'mail')"
    name "2"
    type "mail"
    active 1
  ]
  node [
    id 5
    label "('alone', 'mail')"
    name "alone"
    type "mail"
  ]
  node [
    id 6
    label "hermit"
    name "hermit"
    age 71.5
  ]
  edge [
    source 0
    target 1
    weight 0.5
  ]
  edge [
    source 1
    target 0
    weight 0.5
  ]
  edge [
    source 0
    target 2
    weight 4.0
    since 2019
  ]
  edge [
    source 2
    target 0
    weight 4.0
    since 2019
  ]
  edge [
    source 3
    target 4
    weight 3.0
    kind "caf&#233;"
  ]
]
