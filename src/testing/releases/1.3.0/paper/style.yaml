width: 70mm
dpi: 72
