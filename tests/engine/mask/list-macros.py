"""For KLayout: prints the name and the width in nm of each macro in the LEF file `input`."""
import pya

options = pya.LoadLayoutOptions()
options.lefdef_config.dbu = 0.00025
layout = pya.Layout()
layout.read(globals()["input"], options)
for cell in layout.each_cell():
    print(cell.name, round(cell.dbbox().width() * 1000))
