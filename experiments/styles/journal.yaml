# One column of a journal, in greyscale. Use it with --style journal, or copy and change it.
width: 84mm
font: serif
textSize: 8
greyscale: true
dpi: 600
