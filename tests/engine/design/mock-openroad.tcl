# Stands in for OpenROAD: tclsh mock-openroad.tcl SCRIPT [HEX…]
#
# It holds the design of rich-design.c at 2000 units a micron, and for each further argument a cell
# and a net whose name has those UTF-8 bytes. It takes only the calls and argument types that
# OpenROAD's db.h, dbWireCodec.h and Opendp.i declare, refuses what OpenDB refuses, and prints each
# change.
namespace eval odb {}
namespace eval ord {}
namespace eval dpl {}
namespace eval mock {
  variable count 0
  variable words {
    orient {R0 R90 R180 R270 MY MYR90 MX MXR90}
    status {NONE UNPLACED SUGGESTED PLACED LOCKED FIRM COVER}
    wiretype {NONE COVER FIXED ROUTED SHIELD NOSHIELD}
    shapetype {NONE RING PADRING BLOCKRING STRIPE FOLLOWPIN IOWIRE COREWIRE BLOCKWIRE}
  }

  proc new {class label args} {
    variable count
    variable objects
    set handle _[incr count]_p_odb__db$class
    set objects($handle) [dict create class $class label $label {*}$args]
    interp alias {} ::$handle {} ::mock::send $handle
    return $handle
  }
  proc get {handle key} {dict get $::mock::objects($handle) $key}
  proc put {handle key value} {dict set ::mock::objects($handle) $key $value}
  proc is {type value} {
    variable words
    if {$type eq "int"} {return [regexp {^-?\d{1,9}$} $value]}
    if {$type eq "text"} {return 1}
    if {[dict exists $words $type]} {return [expr {$value in [dict get $words $type]}]}
    expr {[info exists ::mock::objects($value)] && [get $value class] eq $type}
  }

  # Runs the body of the first overload that the arguments fit, with them as $a.
  proc choose {what a overloads} {
    foreach {types body} $overloads {
      if {[llength $types] == [llength $a] && 0 ni [lmap type $types value $a {is $type $value}]} {
        return [apply [list {what a self} $body mock] $what $a [lindex $a 0]]
      }
    }
    error "no overload of $what takes: $a"
  }
  proc define {name overloads} {
    proc ::$name args "::mock::choose $name \$args [list $overloads]"
  }
  proc send {handle method args} {
    if {![info exists ::mock::objects($handle)]} {error "$handle was destroyed"}
    ::mock::method_$method $handle {*}$args
  }
  proc method {name overloads} {
    proc method_$name args "choose $name \$args [list $overloads]"
  }
  proc say {} {
    upvar what what a a
    puts [join [list $what {*}[lmap value $a {
      expr {[info exists ::mock::objects($value)] ? [get $value label] : $value}
    }]]]
  }
  proc add {class name args} {
    set handle [new $class $name {*}$args]
    set ::mock::named($class,$name) $handle
  }
  proc find {class name} {
    expr {[info exists ::mock::named($class,$name)] ? $::mock::named($class,$name) : "NULL"}
  }
  proc destroy {handle owner key} {
    put $owner $key [lsearch -all -inline -not -exact [get $owner $key] $handle]
    unset ::mock::objects($handle)
  }
  proc need {condition message} {
    if {![uplevel 1 [list expr $condition]]} {error $message}
  }
  proc need_loose {inst} {need {[get $inst status] ni {LOCKED FIRM COVER}} "the instance is fixed"}
  proc box {class label layer via corners args} {
    new $class $label layer $layer via $via corners $corners {*}$args
  }

  variable tech [new Tech tech]
  variable block [new Block block blockages {}]
  foreach name {m1 v1 m2 v2 m3 v3 m4} {add TechLayer $name}
  foreach {name below} {via1 m1 via2 m2 via3 m3} {add TechVia $name below [find TechLayer $below]}
  foreach {name status} {u0 PLACED u1 PLACED u2 PLACED ram FIRM} {add Inst $name status $status}
  foreach name {a b c VSS VDD} {add Net $name wire [new Wire $name] swires {}}
  foreach name {in out} {put [add BTerm $name] pins [list [new BPin $name term [find BTerm $name]]]}
  foreach {layer corners} {m2 {2000 12000 4000 12800} m2 {2000 14000 4000 14800}
                           m3 {6000 6900 20000 7100}} {
    set shape [box Box "" [find TechLayer $layer] NULL $corners]
    put $block blockages [list {*}[get $block blockages] [new Obstruction "$layer $corners" box $shape]]
  }
  put [find Net b] swires [list [new SWire b]]
  set swire [new SWire VSS]
  put [find Net VSS] swires [list $swire]
  put $swire boxes [list \
    [box SBox rail [find TechLayer m1] NULL {0 3800 20000 4200} swire $swire] \
    [box SBox via NULL [find TechVia via1] {10900 3900 11100 4100} swire $swire]]
  foreach hex [lrange $::argv 1 end] {
    set name [encoding convertfrom utf-8 [binary decode hex $hex]]
    put [add Inst $name status PLACED] label $hex
    put [add Net $name wire NULL swires {}] label $hex
  }

  method getDbUnitsPerMicron {Block {return 2000}}
  method findInst {{Block text} {find Inst [lindex $a 1]}}
  method findNet {{Block text} {find Net [lindex $a 1]}}
  method findBTerm {{Block text} {find BTerm [lindex $a 1]}}
  method findLayer {{Tech text} {find TechLayer [lindex $a 1]}}
  method findVia {{Tech text} {find TechVia [lindex $a 1]} {Block text} {find Via [lindex $a 1]}}
  method getObstructions {Block {get $self blockages}}
  method getBBox {Obstruction {get $self box}}
  method setMinSpacing {{Obstruction int} say}
  method setEffectiveWidth {{Obstruction int} say}
  method getPlacementStatus {Inst {get $self status}}
  method setPlacementStatus {{Inst status} {put $self status [lindex $a 1]; say} {BPin status} say}
  method setOrient {{Inst orient} {need_loose $self; say}}
  method setLocation {{Inst int int} {need_loose $self; say}}
  method getBPins {BTerm {get $self pins}}
  method getWire {Net {get $self wire}}
  method getSWires {Net {get $self swires}}
  method getWires {SWire {get $self boxes}}
  method getTechLayer {Box {get $self layer} SBox {get $self layer}}
  method getTechVia {SBox {get $self via}}
  method getBlockVia {SBox {return NULL}}
  foreach name {xMin yMin xMax yMax} i {0 1 2 3} {
    set body "lindex \[get \$self corners\] $i"
    method $name [list Box $body SBox $body]
  }

  proc add_point {path x y} {
    need {[get $path layer] ne ""} "a point needs a path"
    lassign [get $path at] last_x last_y
    need {$last_x eq "" || $x == $last_x || $y == $last_y} "the wire is slanted"
    put $path at [list $x $y]
  }
  method begin {{WireEncoder Wire} {put $self label [get [lindex $a 1] label]; put $self open 1}}
  method newPath {{WireEncoder TechLayer wiretype} {
    need {[get $self open]} "the encoder has no wire"
    put $self layer [lindex $a 1]; put $self at {}; say
  }}
  # A third number is the extension. The binding refuses the property that C++ allows after it.
  method addPoint {
    {WireEncoder int int} {add_point {*}$a; say}
    {WireEncoder int int int} {add_point {*}[lrange $a 0 2]; say}
  }
  method addTechVia {{WireEncoder TechVia} {
    need {[get $self at] ne "" && [get $self layer] eq [get [lindex $a 1] below]} "a loose via"
    say
  }}
  method addRect {{WireEncoder int int int int} {need {[get $self at] ne ""} "a loose patch"; say}}
  method end {WireEncoder {need {[get $self open]} "the encoder has no wire"; put $self open 0; say}}

  add Master GATE
  method findMaster {{Database text} {find Master [lindex $a 1]}}
  method findITerm {{Inst text} {new ITerm [get $self label]/[lindex $a 1]}}
  method connect {{ITerm Net} say}
  define odb::dbInst_create {{Block Master text} {say; add Inst [lindex $a 2] status NONE}}
  define odb::dbInst_destroy {Inst {say; unset ::mock::named(Inst,[get $self label])}}

  define ord::get_db {{} {new Database db}}
  define ord::get_db_block {{} {set ::mock::block}}
  define ord::get_db_tech {{} {set ::mock::tech}}
  define dpl::set_padding_inst {{Inst int int} say}
  define odb::dbWireEncoder {{} {new WireEncoder "" open 0 layer "" at {}}}
  define odb::dbWire_create {Net {
    need {[get $self wire] eq "NULL"} "the net has a wire"
    put $self wire [new Wire [get $self label]]
    get $self wire
  }}
  define odb::dbWire_destroy {Wire {say; put [find Net [get $self label]] wire NULL}}
  define odb::dbObstruction_create {{Block TechLayer int int int int} {say; new Obstruction new}}
  define odb::dbObstruction_destroy {Obstruction {say; destroy $self $::mock::block blockages}}
  define odb::dbBPin_create {BTerm {new BPin [get $self label]}}
  define odb::dbBPin_destroy {BPin {say; destroy $self [get $self term] pins}}
  define odb::dbBox_create {{BPin TechLayer int int int int} say}
  define odb::dbSWire_create {{Net wiretype} {new SWire [get $self label]}}
  define odb::dbSWire_destroy {SWire {say; destroy $self [find Net [get $self label]] swires}}
  define odb::dbSBox_destroy {SBox {say; destroy $self [get $self swire] boxes}}
  define odb::dbSBox_create {
    {SWire TechVia int int shapetype} {say; new SBox new}
    {SWire TechLayer int int int int shapetype} {
      lassign [lrange $a 2 5] x0 y0 x1 y1
      if {($x1 - $x0) % 2 && ($y1 - $y0) % 2} {return NULL}
      say
      new SBox new
    }
  }
}

# Nothing but the mock's commands is there to be run, whatever a name holds.
foreach command {exec open file unknown} {interp hide {} $command}
source -encoding iso8859-1 [lindex $argv 0]
