/* The wires come first, as random walks, and pins are put where they end. Obstacles then close in
 * on them. Only the checker says what may stay, so the solver has no part in the planted routing.
 */
#include "sample.h"

typedef struct
{
  int layer;
  GrlPoint at;
} Spot;

typedef struct
{
  Sample *sample;
  GRand *random;
  gboolean off_tracks, has_patches, has_old_violations;
  int n_names;
  GArray *spots; /* of Spot: where the nets end and turn */
} Planting;

static int
pick_coordinate (Planting *self, int layer)
{
  const SampleLayer *tracks = &self->sample->layers[layer];
  int margin = 4 * STEP, side = self->sample->side, at;

  if (self->off_tracks && one_in (self->random, 3))
    return pick_length (self->random, margin, side - margin);
  do
    at = tracks->offset + tracks->pitch * pick (self->random, side / tracks->pitch + 1);
  while (at < margin || at > side - margin);
  return at;
}

/* Moves `at` onto a track of the layer. */
static GrlPoint
onto_track (Planting *self, GrlPoint at, int layer)
{
  *(self->sample->layers[layer].lies ? &at.y : &at.x) = pick_coordinate (self, layer);
  return at;
}

/* The layer whose tracks cross those of this one. */
static int
crossing_layer (const Planting *self, int layer)
{
  return layer < self->sample->n_layers ? layer + 1 : layer - 1;
}

static Spot
pick_spot (Planting *self)
{
  int layer = one_in (self->random, 5) ? 2 + pick (self->random, self->sample->n_layers - 1) : 1;
  GrlPoint at = onto_track (self, (GrlPoint){ 0 }, MAX (layer, 2));

  return (Spot){ layer, onto_track (self, at, crossing_layer (self, MAX (layer, 2))) };
}

static void
add_lef_rectangle (const Planting *self, Item *item, int section, int cell, int layer, GrlBox box)
{
  box = grl_box_move (box, -cell * self->sample->side / N_CELLS, 0);
  item_add (item, section + cell, " LAYER m%d ; RECT %g %g %g %g ;", layer, um (box.x0),
            um (box.y0), um (box.x1), um (box.y1));
}

static int
cell_at (const Planting *self, GrlPoint at)
{
  return CLAMP (at.x * N_CELLS / self->sample->side, 0, N_CELLS - 1);
}

/* A bar over the spot, with up to two arms that make it an L or a U. Returns how many boxes. */
static int
shape_pin (Planting *self, Spot spot, GrlBox boxes[3])
{
  const SampleLayer *layer = &self->sample->layers[spot.layer];
  GRand *random = self->random;
  int n_boxes = one_in (random, 3) ? 2 + pick (random, 2) : 1;
  int arm = pick_length (random, 4 * STEP, layer->pitch);
  gboolean lies = spot.layer > 1 ? layer->lies : g_rand_boolean (random);
  int aside = one_in (random, 4) ? pick_length (random, -STEP, STEP) : 0;
  GrlBox bar = grl_box_grow_xy ((GrlBox){ 0 }, layer->width / 2,
                                layer->width / 2 + (one_in (random, 3) ? STEP : 0));

  bar.x0 -= pick_length (random, 0, layer->pitch);
  bar.x1 += pick_length (random, 0, layer->pitch);
  boxes[0] = bar;
  boxes[1] = (GrlBox){ bar.x0, bar.y0, bar.x0 + layer->width, bar.y1 + arm };
  boxes[2] = (GrlBox){ bar.x1 - layer->width, bar.y0, bar.x1, bar.y1 + arm };
  for (int i = 0; i < n_boxes; i++)
    {
      GrlBox box = grl_box_move (boxes[i], 0, aside);

      boxes[i] = grl_box_intersection (
          grl_box_move (lies ? box : grl_box_transpose (box), spot.at.x, spot.at.y),
          (GrlBox){ 0, 0, self->sample->side, self->sample->side });
      if (grl_box_breadth (boxes[i]) <= 0)
        return i;
    }
  return n_boxes;
}

static void
add_pin (Planting *self, Item *item, int net, Spot spot)
{
  GrlBox boxes[3];
  int n_boxes = shape_pin (self, spot, boxes), name = self->n_names++;
  int cell = cell_at (self, spot.at);

  if (spot.layer > 1 && g_rand_boolean (self->random))
    {
      item_add (item, IN_NETS, " ( PIN p%d )", name);
      item_add (item, IN_PINS, "- p%d + NET n%d", name, net);
      for (int i = 0; i < n_boxes; i++)
        item_add (item, IN_PINS, " + LAYER m%d ( %d %d ) ( %d %d )", spot.layer, boxes[i].x0,
                  boxes[i].y0, boxes[i].x1, boxes[i].y1);
      item_add (item, IN_PINS, " + PLACED ( 0 0 ) N ;\n");
      return;
    }
  item_add (item, IN_NETS, " ( u%d P%d )", cell, name);
  item_add (item, IN_CELL_PINS + cell, "  PIN P%d PORT", name);
  for (int i = 0; i < n_boxes; i++)
    add_lef_rectangle (self, item, IN_CELL_PINS, cell, spot.layer, boxes[i]);
  item_add (item, IN_CELL_PINS + cell, " END END P%d\n", name);
}

static void
begin_segment (Item *item, Spot spot)
{
  item_add (item, IN_WIRING, "\n  %s m%d ( %d %d )", item->text[IN_WIRING] ? "NEW" : "+ ROUTED",
            spot.layer, spot.at.x, spot.at.y);
}

static Spot
add_wire (Planting *self, Item *item, Spot from, GrlPoint to)
{
  if (from.at.x != to.x || from.at.y != to.y)
    {
      begin_segment (item, from);
      item_add (item, IN_WIRING, " ( %d %d )", to.x, to.y);
    }
  from.at = to;
  g_array_append_val (self->spots, from);
  return from;
}

/* Metal that joins nothing, as a router adds for a rule's sake. */
static void
add_stub (Planting *self, Item *item, Spot spot)
{
  const SampleLayer *layer = &self->sample->layers[spot.layer];
  int length = pick_length (self->random, -layer->pitch, layer->pitch);
  GrlBox line = layer->lies ? grl_box_around (0, 0, length, 0) : grl_box_around (0, 0, 0, length);
  GrlBox patch = grl_box_grow (line, layer->width / 2 + pick_length (self->random, 0, STEP));
  GrlPoint end = { spot.at.x + line.x0 + line.x1, spot.at.y + line.y0 + line.y1 };

  if (self->has_patches && g_rand_boolean (self->random))
    {
      begin_segment (item, spot);
      item_add (item, IN_WIRING, " RECT ( %d %d %d %d )", patch.x0, patch.y0, patch.x1, patch.y1);
    }
  else if (!self->off_tracks)
    add_wire (self, item, spot, onto_track (self, spot.at, crossing_layer (self, spot.layer)));
  else if (MIN (end.x, end.y) >= 4 * STEP && MAX (end.x, end.y) <= self->sample->side - 4 * STEP)
    add_wire (self, item, spot, end);
}

static Spot
add_via (Planting *self, Item *item, Spot from, int to)
{
  int below = MIN (from.layer, to);
  g_autofree char *via = g_strdup_printf ("( %d %d ) via%d", from.at.x, from.at.y, below);

  /* A place takes one via. */
  if (item->text[IN_WIRING] == NULL || strstr (item->text[IN_WIRING]->str, via) == NULL)
    {
      begin_segment (item, (Spot){ below, from.at });
      item_add (item, IN_WIRING, " via%d_%d", below,
                pick (self->random, self->sample->layers[below].n_vias));
    }
  from.layer = to;
  if (to > 1 && one_in (self->random, 5))
    add_stub (self, item, from);
  return from;
}

/* Along the track and through a via, a few times; then perhaps down to the lowest layer. */
static Spot
walk (Planting *self, Item *item, Spot spot)
{
  int n_layers = self->sample->n_layers;
  gboolean ends_low = !one_in (self->random, 5);

  if (spot.layer == 1)
    spot = add_via (self, item, spot, 2);
  for (int n_turns = n_layers > 2 ? pick (self->random, 3) : 0;
       n_turns > 0 || (ends_low && spot.layer > 2); n_turns--)
    {
      int next =
          spot.layer == 2 || (spot.layer < n_layers && n_turns > 0 && g_rand_boolean (self->random))
              ? spot.layer + 1
              : spot.layer - 1;

      spot =
          add_via (self, item, add_wire (self, item, spot, onto_track (self, spot.at, next)), next);
    }
  if (one_in (self->random, n_layers > 2 ? 6 : 2))
    spot = add_wire (self, item, spot, onto_track (self, spot.at, spot.layer));
  spot = add_wire (self, item, spot, onto_track (self, spot.at, crossing_layer (self, spot.layer)));
  return ends_low ? add_via (self, item, spot, 1) : spot;
}

static Spot
pick_known_spot (Planting *self, guint first)
{
  return g_array_index (self->spots, Spot, first + pick (self->random, self->spots->len - first));
}

static Item *
add_net (Planting *self, gboolean is_wired)
{
  Item *item = sample_add_item (self->sample);
  int net = self->n_names++;
  guint first = self->spots->len;
  Spot start = pick_spot (self);

  item_add (item, IN_NETS, "- n%d", net);
  add_pin (self, item, net, start);
  g_array_append_val (self->spots, start);
  for (int n_more = one_in (self->random, 4) ? 2 : 1; n_more > 0; n_more--)
    add_pin (self, item, net,
             is_wired ? walk (self, item, pick_known_spot (self, first)) : pick_spot (self));
  if (is_wired && one_in (self->random, 16))
    item_add (item, IN_NETS, " + NONDEFAULTRULE roomy");
  return item;
}

/* A rectangle that starts about a spacing away from a wire's end or corner, or lies over it. */
static GrlBox
pick_box_near (Planting *self, Spot spot, int layer)
{
  const SampleLayer *on = &self->sample->layers[layer];
  GRand *random = self->random;
  int gap = on->width / 2 + on->spacing + pick_length (random, -2 * STEP, 5 * STEP);
  GrlBox box = { one_in (random, 4) ? -gap : gap, -pick_length (random, -STEP, 3 * on->pitch) };

  box.x1 = box.x0 + on->width + (one_in (random, 3) ? 0 : pick_length (random, 0, 2 * on->pitch));
  box.y1 = box.y0 + pick_length (random, on->width, 6 * on->pitch);
  box = g_rand_boolean (random) ? box : grl_box_orient (box, GRL_ORIENT_FN);
  return grl_box_move (g_rand_boolean (random) ? box : grl_box_transpose (box), spot.at.x,
                       spot.at.y);
}

static Item *
add_obstacle (Planting *self)
{
  Item *item = sample_add_item (self->sample);
  Spot spot = self->spots->len > 0 ? pick_known_spot (self, 0) : pick_spot (self);
  int near = spot.layer + pick (self->random, 3) - 1;
  int layer = CLAMP (near, 1, self->sample->n_layers);
  int kind = pick (self->random, 4), cell = cell_at (self, spot.at);
  GrlBox box = pick_box_near (self, spot, layer);

  if (kind <= 1)
    {
      add_lef_rectangle (self, item, IN_CELL_OBSTRUCTIONS, cell, layer, box);
      item_add (item, IN_CELL_OBSTRUCTIONS + cell, "\n");
    }
  else if (kind == 2)
    item_add (item, IN_BLOCKAGES, "- LAYER m%d%s RECT ( %d %d ) ( %d %d ) ;\n", layer,
              one_in (self->random, 4) ? " + SPACING 10" : "", box.x0, box.y0, box.x1, box.y1);
  else
    item_add (item, IN_SPECIAL_NETS, "- vdd%d + USE POWER + RECT m%d ( %d %d ) ( %d %d ) ;\n",
              self->n_names++, layer, box.x0, box.y0, box.x1, box.y1);
  return item;
}

/* Blockages on every layer, across the die or around a spot, that leave room only for what is drawn
 * already. With a `slack` below 0 they leave too little. */
static Item *
add_mould (Planting *self, int slack)
{
  const Sample *sample = self->sample;
  g_autoptr (GrlDesign) design = sample_to_design (sample, WITH_WIRING | WITH_CROWDING);
  g_autoptr (GArray) shapes = grl_shapes_new ();
  Item *item = sample_add_item (self->sample);
  GrlBox die = { 0, 0, sample->side, sample->side };
  int at = pick_length (self->random, sample->side / 4 / STEP * STEP, 3 * sample->side / 4);
  GrlBox box = { at, 0, at + pick_length (self->random, 4 * STEP, 10 * STEP), sample->side };

  if (self->spots->len > 0 && one_in (self->random, 3))
    box = grl_box_grow (grl_box_at (pick_known_spot (self, 0).at), 2 * sample->site);
  else if (g_rand_boolean (self->random))
    box = grl_box_transpose (box);
  grl_design_find_shapes (design, die, GRL_ALL_PLANES, G_MAXUINT, shapes);
  for (int layer = 1; layer <= sample->n_layers; layer++)
    {
      g_autoptr (GArray) rest = grl_boxes_new ();

      grl_boxes_add (rest, grl_box_intersection (box, die));
      for (guint i = 0; i < shapes->len; i++)
        {
          const GrlShape *shape = grl_shapes_at (shapes, i);
          int room = shape->kind == GRL_SHAPE_WIRE ? slack : MAX (slack, 0);

          if (shape->plane == GRL_METAL_PLANE (layer) && shape->net >= 0)
            grl_boxes_subtract (rest,
                                grl_box_grow (shape->box, sample->layers[layer].spacing + room));
        }
      for (guint i = 0; i < rest->len; i++)
        {
          GrlBox piece = grl_boxes_at (rest, i);

          item_add (item, IN_BLOCKAGES, "- LAYER m%d RECT ( %d %d ) ( %d %d ) ;\n", layer, piece.x0,
                    piece.y0, piece.x1, piece.y1);
        }
    }
  return item;
}

/* A wall on every layer, where no pin is near if there is such a place, with a slot for one wire.
 */
static void
add_gate (Planting *self)
{
  const Sample *sample = self->sample;
  g_autoptr (GrlDesign) design = sample_to_design (sample, WITH_CROWDING);
  g_autoptr (GArray) near = grl_shapes_new ();
  const SampleLayer *open = &sample->layers[2];
  int slot = pick_coordinate (self, 2), half = open->width / 2 + open->spacing, at = 0,
      fewest = G_MAXINT;
  Item *item = sample_add_item (self->sample);

  item->breaks_planting = TRUE;
  for (int place = sample->side / 3 / STEP * STEP; place < 2 * sample->side / 3; place += STEP)
    {
      GrlBox zone = { 0, place - 7 * STEP, sample->side, place + 9 * STEP };
      int n_pins = 0;

      grl_design_find_shapes (design, open->lies ? grl_box_transpose (zone) : zone, GRL_ALL_PLANES,
                              G_MAXUINT, g_array_set_size (near, 0));
      for (guint i = 0; i < near->len; i++)
        n_pins += grl_shapes_at (near, i)->kind == GRL_SHAPE_PIN;
      at = n_pins < fewest ? place : at;
      fewest = MIN (fewest, n_pins);
    }
  for (int i = 0; i < 2 * sample->n_layers; i++)
    {
      int layer = 1 + i / 2, gap = layer == 2 ? half : 0;
      GrlBox box = i % 2 ? (GrlBox){ slot + gap, at, 2 * sample->side, at + 2 * STEP }
                         : (GrlBox){ -sample->side, at, slot - gap, at + 2 * STEP };

      box = open->lies ? grl_box_transpose (box) : box;
      item_add (item, IN_BLOCKAGES, "- LAYER m%d RECT ( %d %d ) ( %d %d ) ;\n", layer, box.x0,
                box.y0, box.x1, box.y1);
    }
}

/* The check of a design leaves what lies within a cell to its library. */
static gboolean
cells_break_spacing (const Planting *self, const GrlDesign *design)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();

  grl_design_find_shapes (design, grl_design_bounds (design), GRL_ALL_PLANES, G_MAXUINT, shapes);
  for (guint i = 0; i < shapes->len; i++)
    for (guint k = 0; k < shapes->len && grl_shapes_at (shapes, i)->kind == GRL_SHAPE_PIN; k++)
      {
        const GrlShape *pin = grl_shapes_at (shapes, i), *other = grl_shapes_at (shapes, k);
        int spacing = self->sample->layers[GRL_PLANE_LAYER (pin->plane)].spacing;

        if (other->plane == pin->plane && other->net != pin->net
            && grl_box_overlaps (grl_box_grow (pin->box, self->has_old_violations ? 1 : spacing),
                                 other->box))
          return TRUE;
      }
  return FALSE;
}

static gboolean
is_legal (const Planting *self, SampleForm form)
{
  g_autoptr (GrlDesign) design = sample_to_design (self->sample, form);
  g_autoptr (GArray) markers = NULL;
  g_autoptr (GrlDesign) bare = NULL;
  g_autofree char *marker = NULL;

  if (cells_break_spacing (self, design))
    return FALSE;
  markers = grl_design_check (design, NULL, NULL);
  if (markers->len == 0 || !self->has_old_violations)
    return markers->len == 0;
  for (guint i = 0; i < markers->len; i++)
    if (g_strv_contains ((const char *[]){ "short", "open", NULL },
                         grl_markers_at (markers, i)->rule))
      return FALSE;
  bare = sample_to_design (self->sample, form & ~WITH_WIRING);
  marker = find_new_marker (bare, design);
  return marker == NULL;
}

/* Takes the last item back unless the checker passes it. */
static gboolean
keep_if_legal (Planting *self, SampleForm form, guint n_spots)
{
  if (is_legal (self, form))
    return TRUE;
  g_ptr_array_set_size (self->sample->items, (int) self->sample->items->len - 1);
  g_array_set_size (self->spots, n_spots);
  return FALSE;
}

static void
choose_window (Sample *self, GRand *random)
{
  GrlBox *box = &self->plan.box;

  *box = (GrlBox){ 0, 0, self->side, self->side };
  if (one_in (random, 3))
    *box = (GrlBox){ pick (random, self->side / 3), pick (random, self->side / 3),
                     self->side - pick (random, self->side / 3),
                     self->side - pick (random, self->side / 3) };
  if (one_in (random, 3))
    self->top = 2 + pick (random, self->n_layers - 1);
  if (self->top > 0)
    self->bottom = 1 + pick (random, 2);
}

void
sample_add_layout (Sample *sample, GRand *random)
{
  g_autoptr (GArray) spots = g_array_new (FALSE, FALSE, sizeof (Spot));
  Planting self = { sample, random, .spots = spots };

  self.off_tracks = g_rand_boolean (random);
  self.has_patches = one_in (random, 4);
  self.has_old_violations = one_in (random, 4);
  for (int tries = 0, n_nets = 2 + pick (random, 3); tries < 40 && n_nets > 0; tries++)
    {
      guint n_spots = spots->len;

      add_net (&self, TRUE);
      n_nets -= keep_if_legal (&self, WITH_WIRING, n_spots);
    }
  for (int slack = g_rand_boolean (random) ? 0 : G_MAXINT; slack <= 2 * STEP; slack += STEP)
    {
      add_mould (&self, slack);
      if (keep_if_legal (&self, WITH_WIRING, spots->len))
        break;
    }
  for (int tries = pick (random, 24); tries > 0; tries--)
    {
      add_obstacle (&self);
      keep_if_legal (&self, WITH_WIRING, spots->len);
    }
  for (int tries = pick (random, 10); tries > 0; tries--)
    {
      guint n_spots = spots->len;
      Item *item = one_in (random, 4) ? add_obstacle (&self) : add_net (&self, FALSE);

      item->breaks_planting = TRUE;
      if (!one_in (random, 40))
        keep_if_legal (&self, WITH_CROWDING, n_spots);
    }
  if (one_in (random, 6))
    add_mould (&self, -STEP)->breaks_planting = TRUE;
  choose_window (sample, random);
  if (one_in (random, 4))
    add_gate (&self);
}
