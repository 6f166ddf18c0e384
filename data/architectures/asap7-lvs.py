"""Has KLayout extract each cell that Gridlock drew in its asap7 or asap7-native architecture, and
compare it with the subcircuit of the same name. Exits with 1 if any differs.

    klayout -b -r asap7-lvs.py -rd input=cells.gds -rd netlist=cells.sp [-rd suffix=_MINE]

A transistor's width is compared in fins, so its netlist line needs nfin=.
"""
import sys

import pya

FIN_PITCH = 0.027
GATE_LENGTH = 0.020
LABEL_TYPE = 251
LAYERS = {"nwell": 1, "active": 11, "poly": 7, "cut": 10, "lisd": 17, "lig": 16, "ca": 14,
          "m0": 15, "v0": 18, "m1": 19, "v1": 21, "m2": 20}


class FinReader(pya.NetlistSpiceReaderDelegate):
    """Reads every transistor as a PMOS or an NMOS of three terminals."""

    def element(self, circuit, kind, name, model, value, nets, parameters):
        type_name = "PMOS" if model.upper().startswith("P") else "NMOS"
        device_class = circuit.netlist().device_class_by_name(type_name)
        if device_class is None:
            device_class = pya.DeviceClassMOS3Transistor()
            device_class.name = type_name
            circuit.netlist().add(device_class)
        device = circuit.create_device(device_class, name)
        for terminal, net in zip("DGS", nets):
            device.connect_terminal(terminal, net)
        fins = parameters["NFIN"] * parameters.get("NF", 1) * parameters.get("M", 1)
        device.set_parameter("W", FIN_PITCH * fins)
        device.set_parameter("L", GATE_LENGTH)
        return True


def extract(layout, cell):
    extractor = pya.LayoutToNetlist(pya.RecursiveShapeIterator(layout, cell, []))
    mask = {name: extractor.make_polygon_layer(layout.layer(number, 0), name)
            for name, number in LAYERS.items()}
    gate = mask["poly"] - mask["cut"]
    extractor.register(gate, "gate")
    for name, active in [("PMOS", mask["active"] & mask["nwell"]),
                         ("NMOS", mask["active"] - mask["nwell"])]:
        diffusion = active - gate
        extractor.register(diffusion, name)
        extractor.extract_devices(pya.DeviceExtractorMOS3Transistor(name),
                                  {"SD": diffusion, "G": active & gate, "tG": gate})
        mask[name] = diffusion
    mask["gate"] = gate
    chains = ["PMOS lisd", "NMOS lisd ca", "gate lig ca m0 v0 m1 v1 m2"]
    if mask["m0"].is_empty():
        chains = ["PMOS lisd lig", "NMOS lisd v0", "gate lig v0 m1 v1 m2"]
    for chain in chains:
        names = chain.split()
        for lower, upper in zip(names, names[1:]):
            extractor.connect(mask[lower])
            extractor.connect(mask[upper])
            extractor.connect(mask[lower], mask[upper])
    for name in ["m0", "m1"]:
        extractor.connect(mask[name], extractor.make_text_layer(
            layout.layer(LAYERS[name], LABEL_TYPE), name + "_labels"))
    extractor.extract_netlist()
    return extractor


def matches(drawn, source):
    """Besides having the same circuit, each port must be the net that bears its label."""
    comparer = pya.NetlistComparer()
    labelled = {net.name.upper(): net for net in drawn.each_net() if net.name}
    for pin in source.each_pin():
        port = source.net_for_pin(pin.id())
        if port is not None and port.terminal_count() > 0:
            if port.name.upper() not in labelled:
                return False
            comparer.same_nets(drawn, source, labelled[port.name.upper()], port, True)
    return comparer.compare(drawn.netlist(), source.netlist())


def tidy(circuit):
    """Leaves one transistor for all the fingers in parallel, and no floating dummy gates."""
    for other in [c for c in circuit.netlist().each_circuit() if c.name != circuit.name]:
        circuit.netlist().remove(other)
    circuit.combine_devices()
    circuit.purge_nets()
    return circuit


def main():
    layout = pya.Layout()
    layout.read(globals()["input"])
    library = pya.Netlist()
    library.read(globals()["netlist"], pya.NetlistSpiceReader(FinReader()))
    n_wrong = 0
    for cell in layout.top_cells():
        extractor = extract(layout, cell)
        copy = library.dup()
        drawn = extractor.netlist().circuit_by_name(cell.name)
        source = copy.circuit_by_name(cell.name.removesuffix(globals().get("suffix", "")))
        if source is not None:
            drawn.name = source.name
        is_same = source is not None and matches(tidy(drawn), tidy(source))
        n_wrong += not is_same
        print(cell.name, "matches" if is_same else "DIFFERS", flush=True)
    sys.exit(1 if n_wrong else 0)


main()
