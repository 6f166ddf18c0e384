* Calls, parameters, connections and widths
.param unit=0.2u k='1 + 2'
.option scale=1
.global vdd
.model hv pmos
.include models.sp
.subckt buf (i, o) params: n=2
*.PININFO i:I o:O
x1 i m / inv
x2 m t inv n={min(n, k)} m=2
.connect t o
c1 m 0 1f
.ends
.subckt inv a y n=1
mp (y a vdd vdd) hv w={2*n*unit} l=50n
mn y a s vss nmos w=n*unit,
+ l=50n ng=1
r1 s vss short
.ends
.lib tt
.param k=3
.endl
.connect vdd hi!
.macro bus d(0) \
  d(1)
x1 inv $PINS a=d(0) y=d(1)
m1 d(1) d(0) hi! hi! hv $X=0 nfin=1 // a comment
.eom
