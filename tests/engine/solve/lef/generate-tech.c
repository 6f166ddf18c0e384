/* Layers, rules and vias. */
#include "sample.h"

#define LEF58(name, text) "PROPERTY LEF58_" name " \"" text " ;\" ;"

/* "{w+1:3}" stands for the layer's width and one to three steps of the manufacturing grid, "{s…}"
 * for its spacing, "{p…}" for its pitch, "{0…}" for steps alone, and "{a…}" for the area of a wire
 * that is so many steps long. Each rule of the table needs a statement here. */
/* clang-format off */
static const char *const metal_statements[] = {
  "SPACING {s+1:4} RANGE {w+1:3} {p+10:20} ;",
  "SPACINGTABLE PARALLELRUNLENGTH 0 {p+0:9} WIDTH 0 {s+0:0} {s+0:0} WIDTH {w+0:4} {s+0:1} {s+2:5} ;",
  "SPACINGTABLE TWOWIDTHS WIDTH 0 {s+0:0} {s+0:2} WIDTH {w+0:3} {s+2:2} {s+2:6} ;",
  "SPACING {s+1:5} ENDOFLINE {w+1:3} WITHIN {0+0:3} ;",
  LEF58 ("SPACING", "SPACING {s+1:3} ENDOFLINE {w+1:3} WITHIN {0+1:3} ENDTOEND {s+4:9}"),
  "SPACING {s+2:6} ENDOFLINE {w+1:3} WITHIN {0+1:3} PARALLELEDGE {s+1:4} WITHIN {0+3:9} ;",
  "SPACING {s+2:6} ENDOFLINE {w+1:3} WITHIN {0+1:3} PARALLELEDGE {s+2:5} WITHIN {0+3:9} TWOEDGES ;",
  LEF58 ("EOLKEEPOUT", "EOLKEEPOUT {w+1:2} EXTENSION {0+0:2} {0+1:4} {s+1:5}"),
  LEF58 ("EOLKEEPOUT", "EOLKEEPOUT {w+1:2} EXTENSION {0+0:4} {s+1:3} {s+0:4} CORNERONLY"),
  LEF58 ("CORNERSPACING", "CORNERSPACING CONVEXCORNER WIDTH 0 SPACING {s+1:4}"),
  LEF58 ("CORNERSPACING", "CORNERSPACING CONVEXCORNER CORNERONLY {0+2:6} WIDTH 0 SPACING {s+1:5}"),
  "MINWIDTH {w+-2:0} ;",
  "AREA {a+8:24} ;",
  "AREA {a+12:30} ; MINSIZE {w+2:4} {w+2:6} ;",
  "MINSTEP {0+2:4} ;",
  "MINSTEP {0+2:4} STEP ;",
  "MINSTEP {0+2:4} MAXEDGES 1 ;",
  "MINENCLOSEDAREA {a+20:90} ;",
  LEF58 ("RECTONLY", "RECTONLY"),
  LEF58 ("RIGHTWAYONGRIDONLY", "RIGHTWAYONGRIDONLY"),
  "MAXWIDTH {w+4:12} ;",
  "MINIMUMCUT 2 WIDTH {w+2:8} ;",
  LEF58 ("WIDTHTABLE", "WIDTHTABLE {w+0:0} {w+2:2} {w+4:8}"),
  LEF58 ("WIDTHTABLE", "WIDTHTABLE {w+0:2} {w+4:4} WRONGDIRECTION"),
  LEF58 ("WIDTH", "WIDTH {w+0:2} WRONGDIRECTION"),
  "SPACING {s+-2:0} SAMENET ;",
};

static const char *const cut_statements[] = {
  "SPACING {p+0:6} CENTERTOCENTER ;",
  "SPACING {s+-1:8} SAMENET ;",
  "SPACING {s+4:9} ADJACENTCUTS 2 WITHIN {p+0:9} ;",
  LEF58 ("CUTCLASS", "CUTCLASS V WIDTH 0.04") " " LEF58 ("SPACINGTABLE", "SPACINGTABLE DEFAULT {s+0:6} CUTCLASS V V - -"),
  "ENCLOSURE ABOVE 0 {0+1:2} ;",
  "ENCLOSURE BELOW 0 {0+1:2} ;",
  "ENCLOSURE {0+0:1} {0+1:3} ; ENCLOSURE 0 0 LENGTH {p+0:9} ;",
  "ENCLOSURE 0 0 ; ENCLOSURE {0+1:2} {0+1:2} WIDTH {w+2:6} ;",
  LEF58 ("CUTCLASS", "CUTCLASS V WIDTH 0.04") " " LEF58 ("ENCLOSURE", "ENCLOSURE CUTCLASS V ABOVE EOL {w+1:2} {0+1:3} 0"),
  "WIDTH 0.04 ;",
  "SPACING {s+4:8} PARALLELOVERLAP ;",
  "SPACING {s+4:8} AREA 0.0016 ;",
  "ARRAYSPACING CUTSPACING {s+0:3} ARRAYCUTS 2 SPACING {p+2:9} ;",
  LEF58 ("CUTCLASS", "CUTCLASS V WIDTH 0.04") " " LEF58 ("SPACINGTABLE", "SPACINGTABLE CUTCLASS V V {s+2:5} {s+3:8}"),
  LEF58 ("EOLENCLOSURE", "EOLENCLOSURE {w+1:2} ABOVE {0+1:3}"),
};
/* clang-format on */

enum
{
  HALF_CUT = 20
};

static void
add_statement (Sample *self, GRand *random, int plane, const char *pattern)
{
  const SampleLayer *layer = &self->layers[GRL_PLANE_LAYER (plane)];
  Item *item = sample_add_item (self);

  item_add (item, IN_LAYER + plane, "  ");
  for (const char *c = pattern; *c != '\0'; c++)
    if (*c == '{')
      {
        char kind = c[1], *end;
        int least = (int) strtol (c + 3, &end, 10), most = (int) strtol (end + 1, &end, 10);
        int length = pick_length (random, least * STEP, most * STEP)
                     + (kind == 'w'   ? layer->width
                        : kind == 's' ? layer->spacing
                        : kind == 'p' ? layer->pitch
                                      : 0);

        item_add (item, IN_LAYER + plane, "%g",
                  um (length) * (kind == 'a' ? um (layer->width) : 1));
        c = end;
      }
    else
      item_add (item, IN_LAYER + plane, "%c", *c);
  item_add (item, IN_LAYER + plane, "\n");
}

static void
add_rectangle (Item *via, GrlBox box)
{
  item_add (via, IN_VIAS, " RECT %g %g %g %g ;", um (box.x0), um (box.y0), um (box.x1),
            um (box.y1));
}

/* Mostly as wide as a wire and somewhat longer; but it may be wider, turned or lopsided. */
static void
add_pad (Item *via, GRand *random, const Sample *self, int index, GrlBox cuts)
{
  const SampleLayer *layer = &self->layers[index];
  int along = pick_length (random, 0, 3 * STEP), across = one_in (random, 4) ? STEP : 0;
  GrlBox pad = grl_box_grow_xy (grl_box_grow ((GrlBox){ 0 }, layer->width / 2), along, across);

  pad.x1 += one_in (random, 8) ? 2 * STEP : 0;
  item_add (via, IN_VIAS, "\n  LAYER m%d ;", index);
  add_rectangle (
      via, grl_box_union (cuts, layer->lies != one_in (random, 6) ? pad : grl_box_transpose (pad)));
}

static void
add_via (Sample *self, GRand *random, int layer, int index)
{
  Item *via = sample_add_item (self);
  GrlBox cut = grl_box_grow ((GrlBox){ 0 }, HALF_CUT);
  GrlBox second =
      index > 0 && one_in (random, 6) ? grl_box_move (cut, 6 * HALF_CUT, 0) : GRL_BOX_EMPTY;

  via->essential = index == 0;
  item_add (via, IN_VIAS, "VIA via%d_%d%s", layer, index, index == 0 ? " DEFAULT" : "");
  add_pad (via, random, self, layer, grl_box_union (cut, second));
  item_add (via, IN_VIAS, "\n  LAYER v%d ;", layer);
  add_rectangle (via, cut);
  if (!grl_box_is_empty (second))
    add_rectangle (via, second);
  add_pad (via, random, self, layer + 1, grl_box_union (cut, second));
  item_add (via, IN_VIAS, "\nEND via%d_%d\n", layer, index);
}

static void
add_layer (Sample *self, GRand *random, int index)
{
  SampleLayer *layer = &self->layers[index];

  layer->lies = index == 1 ? !one_in (random, 4) : !self->layers[index - 1].lies;
  layer->width = one_in (random, 4) ? 60 : 40;
  layer->spacing = pick_length (random, 30, 60);
  layer->pitch = layer->width + layer->spacing + pick_length (random, 0, 30);
  layer->offset = pick_length (random, 30, layer->pitch - STEP);
  layer->n_vias = index < self->n_layers ? 1 + pick (random, 3) : 0;
  add_statement (self, random, GRL_METAL_PLANE (index), "SPACING {s+0:0} ;");
  for (int n = pick (random, 3); n > 0; n--)
    add_statement (self, random, GRL_METAL_PLANE (index),
                   metal_statements[pick (random, G_N_ELEMENTS (metal_statements))]);
  if (index == self->n_layers)
    return;
  add_statement (self, random, GRL_CUT_PLANE (index), "SPACING {s+0:3} ;");
  if (g_rand_boolean (random))
    add_statement (self, random, GRL_CUT_PLANE (index),
                   cut_statements[pick (random, G_N_ELEMENTS (cut_statements))]);
}

void
sample_add_tech (Sample *self, GRand *random)
{
  Item *rule;

  self->n_layers = one_in (random, 6) ? 2 : one_in (random, 5) ? 4 : 3;
  if (one_in (random, 6))
    item_add (sample_add_item (self), IN_HEADER, "USEMINSPACING OBS OFF ;\n");
  if (one_in (random, 6))
    item_add (sample_add_item (self), IN_HEADER, "CLEARANCEMEASURE MAXXY ;\n");
  if (one_in (random, 10))
    item_add (sample_add_item (self), IN_HEADER,
              "PROPERTYDEFINITIONS LIBRARY LEF58_METALWIDTHVIAMAP STRING\n"
              "  \"METALWIDTHVIAMAP VIA v1 0.06 0.06 via1_0 ;\" ;\nEND PROPERTYDEFINITIONS\n");
  for (int layer = 1; layer <= self->n_layers; layer++)
    add_layer (self, random, layer);
  for (int layer = 1; layer < self->n_layers; layer++)
    for (int index = 0; index < self->layers[layer].n_vias; index++)
      add_via (self, random, layer, index);
  rule = sample_add_item (self);
  rule->essential = TRUE;
  item_add (
      rule, IN_VIAS,
      "NONDEFAULTRULE roomy HARDSPACING ; LAYER m2 WIDTH %g ; SPACING %g ; END m2 END roomy\n",
      um (self->layers[2].width), um (self->layers[2].spacing + 2 * STEP));
  self->site = self->layers[2].pitch;
  self->side = N_CELLS * self->site * (3 + pick (random, 2));
}
