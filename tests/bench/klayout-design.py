"""KLayout's own opinion of a design, as one line of JSON. Run by designs.py as

    klayout -b -r klayout-design.py -rd lefs=A,B -rd design=X.def [-rd info=I.json] [-rd markers=M]

Without `info`, which is what `gridlock info --json` printed, it only times the loading.
KLayout is slow to start, so `-rd batch=B.json` takes a list of such settings, and gives a list.
"""
import json
import time

import pya


def load(lefs, design, dbu):
    options = pya.LoadLayoutOptions()
    config = options.lefdef_config
    config.lef_files = lefs
    config.read_lef_with_def = False
    config.macro_resolution_mode = 1
    config.dbu = dbu
    config.net_property_name = "net"
    options.lefdef_config = config
    layout = pya.Layout()
    layout.read(design, options)
    return layout


def metal(layout, name, purposes=("", ".PIN")):
    """Wires, vias and pins: all that conducts on a layer."""
    region = pya.Region()
    for index in layout.layer_indexes():
        if layout.get_info(index).name in [name + purpose for purpose in purposes]:
            region.insert(layout.top_cell().begin_shapes_rec(index))
    region.remove_properties()
    return region.merged()


def named_wires(layout, name):
    for index in layout.layer_indexes():
        if layout.get_info(index).name == name:
            for shape in layout.top_cell().shapes(index).each():
                if shape.property("net") is not None:
                    yield shape.property("net"), shape.bbox().center()


def judge(layout, layers):
    """Spacing faults, pieces of metal that hold two nets, and nets that lie in two pieces."""
    netlist = pya.LayoutToNetlist("top", layout.dbu)
    regions, spacing, near_blockages, below = {}, 0, 0, None
    for layer in layers:
        for name, rule in (layer["name"], "SPACING"), (layer["cut"], "CUTSPACING"):
            if name is None:
                continue
            regions[name] = region = metal(layout, name)
            space, blockages = round(layer["rules"].get(rule, 0) / layout.dbu), metal(layout, name, [".BLK"])
            spacing += region.space_check(space).count()
            near_blockages += region.separation_check(blockages, space).count() + (region & blockages).count()
            netlist.register(region, name)
            netlist.connect(region)
            if below is not None:
                netlist.connect(below, region)
            below = region
    netlist.extract_netlist()
    nets_of_piece, pieces_of_net = {}, {}
    for layer in layers:
        for net, point in named_wires(layout, layer["name"]):
            piece = netlist.probe_net(regions[layer["name"]], point).cluster_id
            nets_of_piece.setdefault(piece, set()).add(net)
            pieces_of_net.setdefault(net, set()).add(piece)
    return {"spacing": spacing, "near_blockages": near_blockages, "nets": len(pieces_of_net),
            "pieces": sum(1 for circuit in netlist.netlist().each_circuit() for _ in circuit.each_net()),
            "shorts": sum(len(nets) > 1 for nets in nets_of_piece.values()),
            "opens": sum(len(pieces) > 1 for pieces in pieces_of_net.values())}


def examine(given):
    info = json.load(open(given["info"])) if "info" in given else None
    start = time.process_time()
    layout = load(given["lefs"].split(","), given["design"], 0.0005 if info else 0.001)
    result = {"seconds": time.process_time() - start}
    if info:
        result.update(judge(layout, info["layers"]))
    if "markers" in given:
        database = pya.ReportDatabase("")
        database.load(given["markers"])
        result["markers"] = database.num_items()
    return result


if "batch" in globals():
    print(json.dumps([examine(given) for given in json.load(open(globals()["batch"]))]))
else:
    print(json.dumps(examine(globals())))
