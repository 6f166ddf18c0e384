/* DEF: everything but nets. */
#include "io/lefdef/def-scout.h"
#include "io/lefdef/staircase.h"

#include <glib/gi18n-lib.h>

#define HARMLESS_STATEMENTS                                                                        \
  "VERSION DIVIDERCHAR BUSBITCHARS NAMESCASESENSITIVE TECHNOLOGY HISTORY GCELLGRID UNITS "         \
  "COMPONENTMASKSHIFT"
#define HARMLESS_SECTIONS "PROPERTYDEFINITIONS GROUPS SCANCHAINS PINPROPERTIES"

static void
add_blockage (GrlReader *self, GrlShape like, const GArray *pieces)
{
  like.item = (int) self->design->loose->len;
  grl_shapes_add_pieces (self->design->loose, like, pieces, (GrlPoint){ 0 });
}

/* What a polygon leaves out of the box around it is blocked on every layer. */
static void
read_die (GrlReader *self)
{
  g_autoptr (GArray) inside = grl_shapes_new ();
  g_autoptr (GArray) pieces = grl_shapes_new ();
  g_autoptr (GArray) outside = grl_boxes_new ();
  GrlShape like = grl_shape_on (0, GRL_BOX_EMPTY, GRL_SHAPE_BLOCKAGE);
  GrlSource source = grl_source_at (GRL_SOURCE_OUTSIDE, 0);

  grl_reader_polygon (self, like.kind, 0, inside);
  grl_reader_expect (self, ";");
  for (guint i = 0; i < inside->len; i++)
    self->design->die = grl_box_union (self->design->die, grl_shapes_at (inside, i)->box);
  if (inside->len < 2)
    return;
  grl_boxes_add (outside, self->design->die);
  for (guint i = 0; i < inside->len; i++)
    grl_boxes_subtract (outside, grl_shapes_at (inside, i)->box);
  for (guint i = 0; i < outside->len; i++)
    grl_pieces_add (pieces, grl_boxes_at (outside, i), FALSE);

  /* A pin may lie on the very edge of the die. */
  like.spacing = 0;
  source.first = (int) self->design->loose->len;
  for (int layer = 1; layer <= self->tech->n_layers; layer++)
    {
      like.plane = GRL_METAL_PLANE (layer);
      add_blockage (self, like, pieces);
    }
  source.n_items = (int) self->design->loose->len - source.first;
  g_array_prepend_val (self->design->sources, source);
}

static void
read_tracks (GrlReader *self)
{
  GrlDirection way = grl_reader_accept (self, "X") ? GRL_VERTICAL : GRL_HORIZONTAL;
  GrlTrackSet set;

  if (way == GRL_HORIZONTAL)
    grl_reader_expect (self, "Y");
  set.start = grl_reader_coordinate (self);
  grl_reader_expect (self, "DO");
  set.count = grl_reader_count (self);
  grl_reader_expect (self, "STEP");
  set.step = grl_reader_distance (self);
  if (set.step == 0)
    set = (GrlTrackSet){ set.start, 1, MIN (set.count, 1) };
  if (grl_reader_accept (self, "MASK"))
    grl_reader_count (self);
  grl_reader_accept (self, "SAMEMASK");
  for (int layer = 1; layer <= self->tech->n_layers && grl_reader_is (self, ";"); layer++)
    g_array_append_val (self->tech->layers[layer].tracks[way], set);
  grl_reader_accept (self, "LAYER");
  while (grl_reader_until (self, ";"))
    {
      int plane = grl_reader_plane (self, FALSE);

      if (plane > 0 && !GRL_PLANE_IS_CUT (plane))
        g_array_append_val (self->tech->layers[GRL_PLANE_LAYER (plane)].tracks[way], set);
    }
}

/* "layer [[+] MASK n] [SPACING s] points", after RECT, POLYGON or LAYER. */
static void
read_figure (GrlReader *self, GrlShapeKind kind, GArray *shapes)
{
  GrlShape like = grl_shape_on (grl_reader_plane (self, TRUE), GRL_BOX_EMPTY, kind);
  g_autoptr (GArray) pieces = grl_shapes_new ();

  grl_reader_accept (self, "+");
  if (grl_reader_accept (self, "MASK"))
    grl_reader_count (self);
  grl_reader_own_spacing (self, &like);
  grl_reader_polygon (self, kind, like.plane, pieces);
  grl_shapes_add_pieces (shapes, like, pieces, (GrlPoint){ 0 });
}

static void
read_via (GrlReader *self)
{
  GrlViaType *via = grl_reader_add_via (self, grl_reader_name (self));
  GrlViaRecipe recipe = { 0 };

  via->in_design = TRUE;
  while (grl_reader_next_option (self))
    if (grl_reader_accept (self, "RECT") || grl_reader_accept (self, "POLYGON"))
      read_figure (self, GRL_SHAPE_WIRE, via->shapes);
    else if (!grl_reader_via_parameter (self, &recipe))
      grl_reader_pass_over_option (self, "PATTERNNAME");
  grl_reader_generate_via (self, &recipe, via);
  grl_via_type_finish (via);
}

static void
read_non_default_rule (GrlReader *self)
{
  GrlNonDefaultRule *rule = g_new0 (GrlNonDefaultRule, 1);

  rule->name = grl_reader_name (self);
  g_ptr_array_add (self->design->rules, rule);
  while (grl_reader_next_option (self))
    if (grl_reader_accept (self, "LAYER"))
      {
        int layer = GRL_PLANE_LAYER (grl_reader_plane (self, TRUE));

        while (!self->at_end && !grl_reader_is_any (self, "+ ;"))
          if (grl_reader_accept (self, "WIDTH"))
            rule->width[layer] = grl_reader_distance (self);
          else if (grl_reader_accept (self, "SPACING"))
            rule->spacing[layer] = grl_reader_distance (self);
          else
            grl_reader_next (self);
      }
    else if (grl_reader_accept (self, "HARDSPACING"))
      rule->hard_spacing = TRUE;
    else if (grl_reader_accept (self, "VIA"))
      {
        if (!grl_reader_give_via (self, rule, self->word->str))
          grl_reader_remark (self, self->design->skipped, "VIA");
        grl_reader_pass_over_option (self, "*");
      }
    else
      grl_reader_pass_over_option (self, "PROPERTY");
}

static void
read_component (GrlReader *self)
{
  GrlComponent component = { .name = grl_reader_name (self) };

  if (grl_design_find_component (self->design, component.name) != GRL_NONE)
    grl_reader_fail (self, _ ("there are two components named %s"), component.name);
  component.macro = grl_design_find_macro (self->design, self->word->str);
  if (component.macro == NULL && !self->at_end)
    grl_reader_remark (self, self->design->missing_cells, self->word->str);
  grl_reader_next (self);
  while (grl_reader_next_option (self))
    if (grl_reader_is_any (self, "PLACED FIXED COVER"))
      {
        component.placed = TRUE;
        component.locked = !grl_reader_is (self, "PLACED");
        grl_reader_next (self);
        component.placement.start = self->start - self->text;
        component.at = grl_reader_point (self, component.at);
        component.orient = grl_reader_orient (self);
        component.placement.end = self->last - self->text;
      }
    else
      grl_reader_pass_over_option (
          self, "UNPLACED SOURCE EEQMASTER WEIGHT REGION PROPERTY HALO MASKSHIFT");
  grl_design_add_component (self->design, component);
}

static void
read_placed_via (GrlReader *self, GrlShape like, GArray *shapes)
{
  int via = grl_reader_via (self);
  GrlPoint at = { 0 };

  while (!self->at_end && !grl_reader_is_any (self, "( ;"))
    grl_reader_next (self);
  while (grl_reader_is (self, "("))
    {
      at = grl_reader_point (self, at);
      if (via != GRL_NONE && grl_reader_afford (self, grl_tech_via (self->tech, via)->shapes->len))
        grl_shapes_add_via (shapes, like, grl_tech_via (self->tech, via), at);
    }
}

/* A port's shapes and its placement come in any order, and count only together. */
typedef struct
{
  GArray *shapes;
  gboolean placed;
  GrlPoint at;
  GrlOrient orient;
} Port;

static void
finish_port (Port *port, GrlIoPin *pin)
{
  for (guint i = 0; i < port->shapes->len && port->placed; i++)
    {
      GrlShape shape = *grl_shapes_at (port->shapes, i);

      shape.box = grl_box_move (grl_box_orient (shape.box, port->orient), port->at.x, port->at.y);
      grl_shapes_add (pin->shapes, shape);
    }
  *port = (Port){ g_array_set_size (port->shapes, 0) };
}

static void
read_port_placement (GrlReader *self, Port *port, GrlSource *source)
{
  grl_reader_next (self);
  source->kind = GRL_SOURCE_PLACEMENT;
  source->lead.end = source->body.start = grl_reader_offset (self);
  source->at = port->at = grl_reader_point (self, port->at);
  source->body.end = grl_reader_offset (self);
  port->placed = TRUE;
  port->orient = grl_reader_orient (self);
}

/* Returns whether the option says where the pin's metal is. */
static gboolean
read_port_option (GrlReader *self, Port *port, GrlSource *source)
{
  if (grl_reader_accept (self, "PORT"))
    finish_port (port, grl_design_io_pin (self->design, source->io_pin));
  else if (grl_reader_accept (self, "LAYER") || grl_reader_accept (self, "POLYGON"))
    read_figure (self, GRL_SHAPE_PIN, port->shapes);
  else if (grl_reader_accept (self, "VIA"))
    read_placed_via (self, grl_shape_on (0, GRL_BOX_EMPTY, GRL_SHAPE_PIN), port->shapes);
  else if (grl_reader_is_any (self, "PLACED FIXED COVER"))
    read_port_placement (self, port, source);
  else
    return grl_reader_accept (self, "UNPLACED");
  return TRUE;
}

static void
read_io_pin (GrlReader *self)
{
  GrlDesign *design = self->design;
  g_autoptr (GArray) shapes = grl_shapes_new ();
  int pin = grl_design_add_io_pin (design, grl_reader_name (self));
  Port port = { shapes };
  GrlSource source;

  for (;;)
    {
      source = grl_source_at (GRL_SOURCE_FIGURE, grl_reader_offset (self));
      source.io_pin = pin;
      if (!grl_reader_next_option (self))
        break;
      if (grl_reader_accept (self, "NET"))
        grl_design_connect (design, grl_design_add_net (design, grl_reader_name (self)),
                            (GrlPinRef){ GRL_NONE, pin });
      else if (read_port_option (self, &port, &source))
        grl_reader_add_source (self, source);
      else
        grl_reader_pass_over_option (self, "SPECIAL DIRECTION USE NETEXPR SUPPLYSENSITIVITY "
                                           "GROUNDSENSITIVITY ANTENNA*");
    }
  source.kind = GRL_SOURCE_END;
  g_array_append_val (design->sources, source);
  finish_port (&port, grl_design_io_pin (design, pin));
}

/* A blockage or a piece of fill. Blockages of placement, slots or fill do not concern wires. */
static void
read_loose_shapes (GrlReader *self, GrlShapeKind kind)
{
  g_autoptr (GArray) pieces = grl_shapes_new ();
  GrlShape like = grl_shape_on (0, GRL_BOX_EMPTY, kind);
  GrlSource source = grl_source_at (GRL_SOURCE_LOOSE, self->item_start);
  gboolean bars_cells = grl_reader_is (self, "PLACEMENT");

  like.item = source.first = (int) self->design->loose->len;
  source.role = kind == GRL_SHAPE_BLOCKAGE ? "BLOCKAGES" : "FILLS";
  if (grl_reader_accept (self, "VIA"))
    read_placed_via (self, like, self->design->loose);
  else if (grl_reader_accept (self, "LAYER"))
    like.plane = grl_reader_plane (self, TRUE);
  while (grl_reader_until (self, ";"))
    if (grl_reader_is_any (self, "RECT POLYGON"))
      {
        if (pieces->len == 0)
          source.lead.end = grl_reader_offset (self);
        grl_reader_next (self);
        grl_reader_polygon (self, kind, like.plane, pieces);
      }
    else if (grl_reader_accept (self, "SLOTS") || grl_reader_accept (self, "FILLS"))
      like.plane = 0;
    else if (grl_reader_accept (self, "SOFT") || grl_reader_accept (self, "PARTIAL"))
      bars_cells = FALSE; /* these hold only for the first placement */
    else if (!grl_reader_own_spacing (self, &like))
      grl_reader_next (self);
  if (bars_cells)
    grl_reader_block_placement (self, pieces);
  add_blockage (self, like, pieces);
  source.n_items = (int) self->design->loose->len - source.first;
  grl_reader_add_source (self, source);
}

static void
read_blockage (GrlReader *self)
{
  read_loose_shapes (self, GRL_SHAPE_BLOCKAGE);
}

static void
read_fill (GrlReader *self)
{
  read_loose_shapes (self, GRL_SHAPE_SPECIAL);
}

static void
read_net (GrlReader *self)
{
  grl_read_def_net (self, FALSE);
}

static void
read_special_net (GrlReader *self)
{
  grl_read_def_net (self, TRUE);
}

static const struct
{
  const char *keyword;
  void (*read_item) (GrlReader *self);
} sections[] = {
  { "VIAS", read_via },
  { "NONDEFAULTRULES", read_non_default_rule },
  { "COMPONENTS", read_component },
  { "PINS", read_io_pin },
  { "BLOCKAGES", read_blockage },
  { "FILLS", read_fill },
  { "NETS", read_net },
  { "SPECIALNETS", read_special_net },
};

static void
read_items (GrlReader *self, const char *keyword, void (*read_item) (GrlReader *self))
{
  GrlSource source = grl_source_at (GRL_SOURCE_SECTION, self->start - self->text);
  const char *held = self->start;

  if (read_item == read_via || read_item == read_non_default_rule)
    grl_reader_recall_scouts (self);
  else if (read_item == read_component || read_item == read_net)
    grl_reader_send_scouts (self);
  grl_reader_next (self);
  source.role = keyword;
  source.body.start = self->start - self->text;
  source.n_items = grl_reader_count (self);
  source.body.end = grl_reader_offset (self);
  grl_reader_expect (self, ";");
  while (!self->at_end && !grl_reader_is (self, "END"))
    {
      self->item_start = grl_reader_offset (self);
      grl_reader_expect (self, "-");
      read_item (self);

      /* The words of special wiring are looked at again, to tell stubs from power. */
      if (read_item != read_special_net)
        held = grl_reader_forget (self, held);
    }
  grl_reader_add_source (self, source);
  grl_reader_expect (self, "END");
  grl_reader_expect (self, keyword);
}

static gboolean
read_section (GrlReader *self)
{
  for (guint i = 0; i < G_N_ELEMENTS (sections); i++)
    if (grl_reader_is (self, sections[i].keyword))
      {
        read_items (self, sections[i].keyword, sections[i].read_item);
        return TRUE;
      }
  return FALSE;
}

/* A statement that we do not know may open a section; its items and its END show that. */
static void
pass_over (GrlReader *self)
{
  g_autofree char *keyword = g_strdup (self->word->str);

  grl_reader_pass_over (self, HARMLESS_STATEMENTS);
  if (grl_reader_is (self, "-"))
    grl_reader_skip_block (self, keyword);
}

static void
read_statements (GrlReader *self)
{
  while (!self->error)
    if (self->at_end)
      grl_reader_expect (self, "END DESIGN");
    else if (grl_reader_is (self, "END"))
      {
        GrlSource end = grl_source_at (GRL_SOURCE_SECTION, self->start - self->text);

        end.role = "DESIGN";
        grl_reader_next (self);
        if (grl_reader_is (self, end.role))
          {
            grl_reader_add_source (self, end);
            return;
          }
        grl_reader_next (self);
      }
    else if (grl_reader_accept (self, "DESIGN"))
      {
        self->design->name = grl_reader_name (self);
        grl_reader_expect (self, ";");
      }
    else if (grl_reader_accept (self, "DIEAREA"))
      read_die (self);
    else if (grl_reader_accept (self, "TRACKS"))
      read_tracks (self);
    else if (grl_reader_accept (self, "ROW"))
      grl_read_def_row (self);
    else if (grl_reader_accept (self, "REGIONS"))
      grl_read_def_regions (self);
    else if (grl_reader_is_any (self, HARMLESS_SECTIONS))
      grl_reader_skip_block (self, grl_reader_name (self));
    else if (grl_reader_accept (self, "BEGINEXT"))
      while (grl_reader_until (self, "ENDEXT"))
        grl_reader_next (self);
    else if (!read_section (self))
      pass_over (self);
}

void
grl_read_def (GrlReader *self)
{
  self->scale = (double) self->tech->rules.units / self->design->def_units;
  read_statements (self);
  grl_reader_recall_scouts (self);
}
