/* What the tests of repair share. */
#pragma once

#include "support/tiny-design.h"

#include "design/repair/run.h"
#include "design/repair/wiring.h"

#define SQUARE " ( -50 -50 ) ( 50 50 ) "
#define IO_PIN(name, at) "- " name " + NET n + LAYER m3" SQUARE "+ FIXED ( " at " ) N ;\n"
#define BLOCKAGE(rest) "BLOCKAGES 1 ; - LAYER " rest " ; END BLOCKAGES\n"

/* A net from left to right on m3, and a stub that shows that the router uses m2 too. */
#define ACROSS_PINS "PINS 2 ;\n" IO_PIN ("a", "500 5100") IO_PIN ("b", "9500 5100") "END PINS\n"
#define ACROSS(rule)                                                                               \
  ACROSS_PINS "NETS 2 ; - n ( PIN a ) ( PIN b ) " rule " + ROUTED m3 ( 500 5100 ) ( 9500 * ) ;\n"  \
              "- stub + ROUTED m2 ( 100 100 ) ( * 900 ) ; END NETS\n"
#define WALL_ON(layer) "- LAYER " layer " RECT ( 4000 0 ) ( 4400 10000 ) ;\n"
#define WALL "BLOCKAGES 2 ;\n" WALL_ON ("m2") WALL_ON ("m3") "END BLOCKAGES\n"

#define UNROUTED                                                                                   \
  ACROSS_PINS "NETS 2 ; - n ( PIN a ) ( PIN b ) ;\n"                                               \
              "- stub + ROUTED m2 ( 100 100 ) ( * 900 ) NEW m3 ( 300 100 ) ( 900 * ) ; END NETS\n"

#define TWO_BLOCKAGES                                                                              \
  "BLOCKAGES 2 ; - LAYER m3 RECT ( 1900 5050 ) ( 2100 5150 ) ;\n"                                  \
  "- LAYER m3 RECT ( 7900 5050 ) ( 8100 5150 ) ; END BLOCKAGES\n"

GrlDesign *apply (const GrlDesign *design, const char *edit);

/* Both also assert that the result's markers are true, and that its edit makes it. */
GrlRepairRun *repair_with (const GrlDesign *design, GrlRepairPlan plan, int jobs);
GrlRepairRun *repair (const GrlDesign *design);

const GArray *wiring_of (const GrlDesign *design, const char *net);

/* Around the net's wires on a layer. */
GrlBox wires_on (const GrlDesign *design, const char *net, int layer);
