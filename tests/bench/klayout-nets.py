"""KLayout's opinion of which signal nets are open or shorted, as one line of JSON. Run by repair-opens.py as

    klayout -b -r klayout-nets.py -rd lef=A.lef -rd design=X.def -rd layers=metal1,via,metal2

It asks which piece of metal each pin lies on, so it also sees nets that have no wiring.
"""
import json
import re

import pya

options = pya.LoadLayoutOptions()
config = options.lefdef_config
config.lef_files = [globals()["lef"]]
config.read_lef_with_def = False
config.macro_resolution_mode = 1
config.pin_property_name = "pin"
config.instance_property_name = "instance"
options.lefdef_config = config
layout = pya.Layout()
layout.read(globals()["design"], options)
top = layout.top_cell()
netlist = pya.LayoutToNetlist("top", layout.dbu)
indices = {layout.get_info(index).name: index for index in layout.layer_indexes()}
regions, below, places = {}, None, {}

for name in globals()["layers"].split(","):
    region = regions[name] = pya.Region()
    for index in (indices[key] for key in (name, name + ".PIN") if key in indices):
        region.insert(top.begin_shapes_rec(index))
    region.remove_properties()
    region.merge()
    netlist.register(region, name)
    netlist.connect(region)
    if below is not None:
        netlist.connect(below, region)
    below = region
    holders = [("PIN", top, pya.Trans()), *((cell.property("instance"), cell.cell, cell.trans) for cell in top.each_inst())]
    for holder, cell, trans in holders if name + ".PIN" in indices else []:
        for shape in cell.shapes(indices[name + ".PIN"]).each():
            if shape.polygon is not None:
                places.setdefault((holder, shape.property("pin")), []).append((name, trans * shape.bbox().center()))
netlist.extract_netlist()

with open(globals()["design"], encoding="utf-8") as file:
    section = re.search(r"^NETS .*?;(.*?)^END NETS", file.read(), re.M | re.S)[1]
opens, nets_of_piece = [], {}
for statement in filter(str.strip, section.split(";")):
    net, joined = statement.split()[1], []

    # The ports of one pin are joined within the cell.
    for pin in re.findall(r"\( (\S+) (\S+) \)", statement.split("+")[0]):
        pieces = {netlist.probe_net(regions[layer], point).cluster_id for layer, point in places[pin]}
        joined = [group for group in joined if not group & pieces] + [pieces.union(*(g for g in joined if g & pieces))]
    for piece in set().union(*joined):
        nets_of_piece.setdefault(piece, set()).add(net)
    if len(joined) > 1:
        opens.append(net)
print(json.dumps({"opens": opens, "shorts": [sorted(nets) for nets in nets_of_piece.values() if len(nets) > 1]}))
