"""For KLayout: exits with 0 if `first` and `second` have the same cells, their XOR is empty on
every layer, and their labels agree."""
import sys

import pya

layouts = [pya.Layout(), pya.Layout()]
for layout, name in zip(layouts, ["first", "second"]):
    layout.read(globals()[name])
one, other = layouts
is_same = pya.LayoutDiff().compare(one, other, 0) and all(
    (pya.Region(cell.begin_shapes_rec(one.layer(layer)))
     ^ pya.Region(other.cell(cell.name).begin_shapes_rec(other.layer(layer)))).is_empty()
    for cell in one.each_cell() for layer in one.layer_infos())
sys.exit(0 if is_same else 1)
