"""Run by KLayout: abuts our cells with each other and with a library's, in two rows.

    klayout -b -r abut-cells.py -rd ours=FOLDER -rd library=LIBRARY.gds -rd out=PREFIX

FOLDER holds GDSII files. This writes PREFIX.gds with our cells alone, PREFIX-rows.gds with the rows,
and PREFIX-rows.json with the place of each cell in them.

The lower row has all our cells, every third mirrored. The upper one is upside down, and in it ours
alternate with the library's, whose names end in $library.
"""
import glob
import json

import pya

BOUNDARY = (100, 0)


def outline(cell):
    return cell.bbox_per_layer(cell.layout().layer(*BOUNDARY))


def main():
    layout, theirs = pya.Layout(), pya.Layout()
    for path in sorted(glob.glob(globals()["ours"] + "/*.gds")):
        layout.read(path)
    layout.write(globals()["out"] + ".gds")
    own = sorted(layout.top_cells(), key=lambda cell: cell.name)
    theirs.read(globals()["library"])
    others = []
    for cell in sorted(theirs.top_cells(), key=lambda cell: cell.name):
        others.append(layout.create_cell(cell.name + "$library"))
        others[-1].copy_tree(cell)
    mixed = [cell for i in range(max(len(own), len(others)))
             for cell in (own[-1 - i % len(own)], others[i % len(others)])]
    top, places = layout.create_cell("ROWS"), []
    for row, cells in enumerate((own, mixed)):
        x = 0
        for i, cell in enumerate(cells):
            box = outline(cell)
            turn = pya.Trans(pya.Trans.M90, box.width(), 0) if i % 3 == 2 else pya.Trans()
            turn = pya.Trans(pya.Trans.M0, x, 2 * box.height()) * turn if row else pya.Trans(x, 0) * turn
            top.insert(pya.CellInstArray(cell.cell_index(), turn))
            at = box.transformed(turn).to_dtype(layout.dbu)
            places.append({"name": cell.name, "box": [at.left, at.bottom, at.right, at.top]})
            x += box.width()
    top.flatten(True)
    layout.write(globals()["out"] + "-rows.gds")
    with open(globals()["out"] + "-rows.json", "w") as file:
        json.dump(places, file)


main()
