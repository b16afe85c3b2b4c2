# For projecting. Use it with --style slides, or copy and change it.
width: 10in
font: sans
textSize: 16
dpi: 150
config:
  axis: { gridColor: '#d0d0d0' }
