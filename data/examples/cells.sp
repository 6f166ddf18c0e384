* A few textbook cells for "gridlock cell", in fins of a FinFET process.

.SUBCKT INV A Y VDD VSS
MP Y A VDD VDD pmos nfin=3
MN Y A VSS VSS nmos nfin=3
.ENDS

.SUBCKT BUF4 A Y VDD VSS
MP1 an A VDD VDD pmos nfin=3
MN1 an A VSS VSS nmos nfin=3
MP2 Y an VDD VDD pmos nfin=12
MN2 Y an VSS VSS nmos nfin=12
.ENDS

.SUBCKT NAND2 A B Y VDD VSS
MPA Y A VDD VDD pmos nfin=2
MPB Y B VDD VDD pmos nfin=2
MNA Y A n1 VSS nmos nfin=3
MNB n1 B VSS VSS nmos nfin=3
.ENDS

.SUBCKT AOI22 A1 A2 B1 B2 Y VDD VSS
MPA1 p1 A1 VDD VDD pmos nfin=2
MPA2 p1 A2 VDD VDD pmos nfin=2
MPB1 Y B1 p1 VDD pmos nfin=2
MPB2 Y B2 p1 VDD pmos nfin=2
MNA1 Y A1 na VSS nmos nfin=2
MNA2 na A2 VSS VSS nmos nfin=2
MNB1 Y B1 nb VSS nmos nfin=2
MNB2 nb B2 VSS VSS nmos nfin=2
.ENDS

.SUBCKT XOR2 A B Y VDD VSS
MP1 p1 A VDD VDD pmos nfin=2
MP2 nor B p1 VDD pmos nfin=2
MN1 nor A VSS VSS nmos nfin=2
MN2 nor B VSS VSS nmos nfin=2
MP3 p2 A VDD VDD pmos nfin=2
MP4 p2 B VDD VDD pmos nfin=2
MP5 Y nor p2 VDD pmos nfin=2
MN3 Y A n1 VSS nmos nfin=2
MN4 n1 B VSS VSS nmos nfin=2
MN5 Y nor VSS VSS nmos nfin=2
.ENDS

* Two transistors that hold each other on: their gates differ, so a gate cut saves a pitch.
.SUBCKT TIEHI Y VDD VSS
MP Y low VDD VDD pmos nfin=1
MN low Y VSS VSS nmos nfin=1
.ENDS

* Transparent while EN is high.
.SUBCKT LATCH D EN Q VDD VSS
MP1 enb EN VDD VDD pmos nfin=2
MN1 enb EN VSS VSS nmos nfin=2
MP2 p1 D VDD VDD pmos nfin=2
MP3 qn enb p1 VDD pmos nfin=2
MN3 qn EN n1 VSS nmos nfin=2
MN2 n1 D VSS VSS nmos nfin=2
MP4 keep qn VDD VDD pmos nfin=1
MN4 keep qn VSS VSS nmos nfin=1
MP5 p2 keep VDD VDD pmos nfin=1
MP6 qn EN p2 VDD pmos nfin=1
MN6 qn enb n2 VSS nmos nfin=1
MN5 n2 keep VSS VSS nmos nfin=1
MP7 Q qn VDD VDD pmos nfin=2
MN7 Q qn VSS VSS nmos nfin=2
.ENDS
