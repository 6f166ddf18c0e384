/* LEF: macros, and the geometry of their pins and obstructions. */
#include "io/lefdef/reader.h"

#include "io/lefdef/staircase.h"
#include "model/design/changes.h"
#include "model/design/floor.h"

#include <glib/gi18n-lib.h>

static void
skip_modifiers (GrlReader *self)
{
  grl_reader_accept (self, "ITERATE");
  if (grl_reader_accept (self, "MASK"))
    grl_reader_count (self);
  grl_reader_accept (self, "ITERATE");
}

static void
read_path (GrlReader *self, GrlShape like, int width, GArray *pieces)
{
  GrlPoint from = grl_reader_point (self, (GrlPoint){ 0 });

  do
    {
      gboolean goes_on = grl_reader_is (self, "(") || grl_reader_is_number (self);
      GrlPoint to = goes_on ? grl_reader_point (self, from) : from;

      if (from.x != to.x && from.y != to.y)
        grl_reader_slanted_wire (self, like.kind, like.plane, from, to, width, width / 2, pieces);
      else
        grl_pieces_add (
            pieces, grl_box_grow (grl_box_around (from.x, from.y, to.x, to.y), width / 2), FALSE);
      from = to;
    }
  while (grl_reader_is (self, "(") || grl_reader_is_number (self));
}

static void
read_figure (GrlReader *self, GrlShape like, int path_width, GArray *shapes)
{
  gboolean is_path = grl_reader_is (self, "PATH");
  g_autoptr (GArray) pieces = grl_shapes_new ();
  g_autoptr (GArray) offsets = NULL;

  grl_reader_next (self);
  skip_modifiers (self);
  if (is_path)
    read_path (self, like, path_width, pieces);
  else
    grl_reader_polygon (self, like.kind, like.plane, pieces);
  offsets = grl_reader_repetition (self);
  for (guint i = 0; i < offsets->len && grl_reader_afford (self, pieces->len); i++)
    grl_shapes_add_pieces (shapes, like, pieces, g_array_index (offsets, GrlPoint, i));
  grl_reader_expect (self, ";");
}

static void
read_placed_via (GrlReader *self, GrlShape like, GArray *shapes)
{
  g_autoptr (GArray) offsets = NULL;
  GrlPoint at;
  int via = GRL_NONE;

  skip_modifiers (self);
  at = grl_reader_point (self, (GrlPoint){ 0 });
  if (g_hash_table_contains (self->vias, self->word->str))
    via = grl_reader_via (self);
  else
    grl_reader_warn (self, _ ("via %s is not defined before this cell, which is read without it"),
                     grl_reader_name (self));
  offsets = grl_reader_repetition (self);
  for (guint i = 0; i < offsets->len && via != GRL_NONE; i++)
    {
      const GrlViaType *type = grl_tech_via (self->tech, via);
      GrlPoint offset = g_array_index (offsets, GrlPoint, i);

      if (type->shapes != shapes && grl_reader_afford (self, type->shapes->len))
        grl_shapes_add_via (shapes, like, type, (GrlPoint){ at.x + offset.x, at.y + offset.y });
    }
  grl_reader_expect (self, ";");
}

void
grl_read_lef_geometry (GrlReader *self, GrlShape like, GArray *shapes)
{
  int path_width = 0;

  while (grl_reader_until (self, "END"))
    if (grl_reader_accept (self, "LAYER"))
      {
        like.plane = grl_reader_plane (self, FALSE);
        like.spacing = GRL_LAYER_SPACING;
        like.rule_width = 0;
        like.supply = FALSE;
        path_width = self->tech->layers[GRL_PLANE_LAYER (like.plane)].width;
        while (grl_reader_own_spacing (self, &like))
          continue;
        grl_reader_expect (self, ";");
      }
    else if (grl_reader_accept (self, "WIDTH"))
      {
        path_width = grl_reader_distance (self);
        grl_reader_expect (self, ";");
      }
    else if (grl_reader_is_any (self, "RECT POLYGON PATH"))
      read_figure (self, like, path_width, shapes);
    else if (grl_reader_accept (self, "VIA"))
      read_placed_via (self, like, shapes);
    else
      grl_reader_pass_over (self, "CLASS RESISTANCE PROPERTY FOREIGN");
}

static void
read_pin (GrlReader *self, GrlMacro *macro, GHashTable *known)
{
  GrlMacroPin pin = { .name = grl_reader_name (self) };
  GrlShape like = grl_shape_on (0, GRL_BOX_EMPTY, GRL_SHAPE_PIN);

  /* A pin that is listed again gains ports. */
  like.item = GPOINTER_TO_INT (g_hash_table_lookup (known, pin.name)) - 1;
  if (like.item == GRL_NONE)
    {
      like.item = (int) g_array_append_val (macro->pins, pin)->len - 1;
      g_hash_table_insert (known, (char *) pin.name, GINT_TO_POINTER (like.item + 1));
    }
  pin = *grl_macro_pin (macro, like.item);
  while (grl_reader_until (self, "END"))
    if (grl_reader_accept (self, "PORT"))
      grl_read_lef_geometry (self, like, macro->shapes);
    else if (grl_reader_accept (self, "USE") || grl_reader_accept (self, "SHAPE"))
      {
        pin.supply |= grl_reader_is_any (self, "POWER GROUND");
        pin.ground |= grl_reader_is (self, "GROUND");
        pin.abutment |= grl_reader_is (self, "ABUTMENT");
        grl_reader_skip_statement (self);
      }
    else if (grl_reader_accept (self, "PROPERTY"))
      grl_read_lef_cell_property (self);
    else
      grl_reader_pass_over (self, "DIRECTION ANTENNA* NETEXPR SUPPLYSENSITIVITY GROUNDSENSITIVITY "
                                  "CAPACITANCE FOREIGN TAPERRULE");
  grl_reader_expect (self, pin.name);
  g_array_index (macro->pins, GrlMacroPin, like.item) = pin;
}

static void
read_symmetry (GrlReader *self, GrlMacro *macro)
{
  while (grl_reader_is_any (self, "X Y R90"))
    {
      macro->symmetry |= grl_reader_is (self, "X")   ? GRL_SYMMETRY_X
                         : grl_reader_is (self, "Y") ? GRL_SYMMETRY_Y
                                                     : GRL_SYMMETRY_R90;
      grl_reader_next (self);
    }
}

static void
read_attribute (GrlReader *self, GrlMacro *macro)
{
  if (grl_reader_accept (self, "SIZE"))
    {
      macro->width = grl_reader_distance (self);
      grl_reader_expect (self, "BY");
      macro->height = grl_reader_distance (self);
    }
  else if (grl_reader_accept (self, "ORIGIN"))
    macro->origin = grl_reader_point (self, macro->origin);
  else if (grl_reader_accept (self, "CLASS"))
    macro->class = grl_reader_name (self);
  else if (grl_reader_accept (self, "SITE"))
    macro->site_width = GPOINTER_TO_INT (g_hash_table_lookup (self->sites, self->word->str));
  else if (grl_reader_accept (self, "SYMMETRY"))
    read_symmetry (self, macro);
  else
    {
      grl_reader_pass_over (self, "FOREIGN EEQ LEQ SOURCE FIXEDMASK POWER");
      return;
    }
  grl_reader_skip_statement (self);
}

/* 0 for a file that did not come later. */
static guint
rank_file (const GrlReader *self, const char *file)
{
  guint index;

  return self->later_files != NULL
                 && g_ptr_array_find_with_equal_func ((GPtrArray *) self->later_files, file,
                                                      g_str_equal, &index)
             ? index + 1
             : 0;
}

/* No DEF has been read yet, so nothing points into the old one. */
static void
replace_macro (GrlMacro *old, GrlMacro *new)
{
  GrlMacro replaced = *old;

  *old = *new;
  *new = replaced;
  grl_macro_measure (old);
}

void
grl_read_lef_macro (GrlReader *self)
{
  int line = self->line;
  g_autoptr (GrlMacro) macro = grl_macro_new (grl_reader_name (self));
  g_autoptr (GHashTable) pins = g_hash_table_new (g_str_hash, g_str_equal);
  const GrlMacro *first = grl_design_find_macro (self->design, macro->name);

  macro->file = self->file;
  macro->line = line;
  while (grl_reader_until (self, "END"))
    if (grl_reader_accept (self, "PIN"))
      read_pin (self, macro, pins);
    else if (grl_reader_accept (self, "OBS"))
      grl_read_lef_geometry (self, grl_shape_on (0, GRL_BOX_EMPTY, GRL_SHAPE_OBSTRUCTION),
                             macro->shapes);
    else if (grl_reader_accept (self, "DENSITY"))
      while (grl_reader_until (self, "END"))
        grl_reader_skip_statement (self);
    else if (grl_reader_accept (self, "PROPERTY"))
      grl_read_lef_cell_property (self);
    else if (grl_reader_accept (self, "TIMING"))
      grl_reader_skip_block (self, "TIMING");
    else
      read_attribute (self, macro);
  grl_reader_expect (self, macro->name);

  for (guint i = 0; i < macro->shapes->len; i++)
    {
      GrlShape *shape = grl_shapes_at (macro->shapes, i);

      shape->box = grl_box_move (shape->box, macro->origin.x, macro->origin.y);
      if (!grl_box_covers (grl_box_grow ((GrlBox){ 0 }, GRL_MAX_COORDINATE), shape->box))
        grl_reader_fail (self, _ ("a shape of cell %s lies too far out"), macro->name);
    }
  if (first == NULL)
    {
      grl_design_add_macro (self->design, g_steal_pointer (&macro));
      return;
    }
  if (rank_file (self, macro->file) != rank_file (self, first->file))
    {
      if (rank_file (self, macro->file) > rank_file (self, first->file))
        replace_macro ((GrlMacro *) first, macro);
      return;
    }
  grl_reader_remark (self, self->design->skipped, _ ("MACRO that is defined again"));
  grl_design_warn (self->design, self->file, line,
                   _ ("cell %s is defined again; the first definition, at %s:%d, counts"),
                   macro->name, first->file, first->line);
}
