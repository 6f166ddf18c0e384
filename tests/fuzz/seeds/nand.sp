* Continuation lines, pin directions, widths and multipliers.
.SUBCKT NAND A B Y VDD VSS
*.PININFO A:I B:I Y:O VDD:P VSS:G
MPA Y A VDD VDD pmos w=54n l=20n
+ nfin=2
MPB Y B VDD VDD pmos nfin=1 m=2 $ a remark
MNA Y A n1 VSS nmos nfin=3 nf=1
MNB n1 B VSS VSS nmos nfin=3
.ENDS NAND
