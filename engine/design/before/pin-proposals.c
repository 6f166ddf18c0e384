/* Edits that might end the trouble of a pin, by geometry alone. pin-fixes.c tries them. */
#include "design/before/pin-alone.h"

#include "design/window/cutout.h"
#include "model/design/changes.h"
#include "model/design/edit.h"
#include "model/design/floor.h"
#include "model/design/names.h"
#include "model/tech/snap.h"

enum
{
  MOST_SITES = 4,   /* that a cell is shifted by */
  MOST_PITCHES = 8, /* that an IO pin or a macro is moved by */
  MANY_PINS = 6,
  HOLE_TRACKS = 3 /* round those */
};

typedef struct
{
  const GrlPinSite *site;
  const GrlTech *tech;
  const GrlPinHit *hit;
  const GrlComponent *cell; /* NULL for an IO pin */
  GPtrArray *edits;
} Proposer;

static void
propose (const Proposer *self, GString *edit)
{
  gboolean is_empty = edit->len == 0;
  char *text = g_string_free (edit, is_empty);

  if (!is_empty)
    g_ptr_array_add (self->edits, text);
}

/* A pin of a cell is changed in the library. */
static GString *
begin_pin_edit (const Proposer *self, const char *verb)
{
  GString *edit = g_string_new (verb);
  g_autofree char *name =
      self->cell != NULL
          ? g_strconcat (self->cell->macro->name, "/",
                         grl_macro_pin (self->cell->macro, self->site->pin.pin)->name, NULL)
          : grl_design_terminal_name (self->site->design, self->site->pin);

  grl_edit_add_name (g_string_append (edit, self->cell != NULL ? " library pin" : " pin"), name);
  return edit;
}

/* From the design's coordinates to those of the cell's LEF file. */
static GrlBox
to_library (const GrlComponent *cell, GrlBox box)
{
  box = grl_macro_unplace (cell->macro, box, cell->at, cell->orient);
  return grl_box_move (box, -cell->macro->origin.x, -cell->macro->origin.y);
}

static void
add_pin_place (const Proposer *self, GString *edit, int plane, GrlBox box)
{
  grl_edit_add_place (edit, self->tech, plane,
                      self->cell != NULL ? to_library (self->cell, box) : box);
}

static void
propose_move (const Proposer *self, GrlPoint by)
{
  GString *edit;

  if (by.x == 0 && by.y == 0)
    return;
  if (self->cell == NULL)
    edit = begin_pin_edit (self, "move");
  else
    grl_edit_add_name (
        edit = g_string_new (grl_component_is_small (self->site->design, self->site->pin.component)
                                 ? "move cell"
                                 : "move macro"),
        self->cell->name);
  grl_edit_add_point (g_string_append (edit, " by"), self->tech, by);
  propose (self, edit);
}

/* A cell that is on the grid keeps to its sites. */
static void
propose_snap (const Proposer *self)
{
  g_autoptr (GArray) pins = NULL;
  int grid = self->tech->grid;

  if (grl_component_is_small (self->site->design, self->site->pin.component))
    {
      GrlPoint past = { (self->cell->at.x % grid + grid) % grid,
                        (self->cell->at.y % grid + grid) % grid };

      propose_move (self, (GrlPoint){ 2 * past.x > grid ? grid - past.x : -past.x,
                                      2 * past.y > grid ? grid - past.y : -past.y });
      return;
    }
  pins = self->cell != NULL
             ? grl_component_list_signal_shapes (self->site->design, self->site->pin.component)
             : g_array_ref (self->site->own);
  propose_move (self, grl_snap_pins (self->tech, pins).by);
}

static void
propose_shifts (const Proposer *self)
{
  gboolean is_small = grl_component_is_small (self->site->design, self->site->pin.component);
  int layer = MIN (MAX (self->site->high, 2), self->tech->n_layers);
  int step = is_small ? self->cell->macro->site_width : grl_tech_pitch (self->tech, layer);
  gboolean in_x = is_small || self->tech->layers[layer].direction == GRL_VERTICAL;

  for (int n = 1; n <= (is_small ? MOST_SITES : MOST_PITCHES); n++)
    for (int sign = 1; sign >= -1; sign -= 2)
      propose_move (self, (GrlPoint){ in_x * sign * n * step, !in_x * sign * n * step });
}

static GrlBox
grow_to_grid (GrlBox box, int grid)
{
  return (GrlBox){ box.x0 - (box.x0 % grid + grid) % grid, box.y0 - (box.y0 % grid + grid) % grid,
                   box.x1 + (grid - box.x1 % grid) % grid, box.y1 + (grid - box.y1 % grid) % grid };
}

static GrlBox
with_breadth (GrlBox box, int breadth, int grid)
{
  gboolean lies = grl_box_height (box) <= grl_box_width (box);

  box = lies ? box : grl_box_transpose (box);
  box.y0 = grl_box_centre (box).y - breadth / 2;
  box.y0 -= (box.y0 % grid + grid) % grid;
  box.y1 = box.y0 + breadth;
  return lies ? box : grl_box_transpose (box);
}

/* On the grid; and with a `breadth`, that wide where it has the width that is wrong. */
static void
propose_redrawing (const Proposer *self, int breadth)
{
  GString *edit = g_string_append (begin_pin_edit (self, "resize"), " to");

  for (int i = 0; i < (int) self->site->own->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (self->site->own, i);
      GrlBox box = shape->box;

      if (breadth > 0 && shape->plane == self->hit->plane
          && grl_box_breadth (box) == self->hit->actual)
        box = with_breadth (box, breadth, self->tech->grid);
      add_pin_place (self, edit, shape->plane, grow_to_grid (box, self->tech->grid));
    }
  propose (self, edit);
}

static void
propose_extension (const Proposer *self, GrlBox box)
{
  GString *edit = g_string_append (begin_pin_edit (self, "extend"), " with");

  add_pin_place (self, edit, GRL_METAL_PLANE (self->site->high),
                 grow_to_grid (box, self->tech->grid));
  propose (self, edit);
}

/* Each rectangle, longer by up to two pitches on one side. */
static void
propose_extensions (const Proposer *self)
{
  const int steps_a_pitch = 4;
  int pitch = grl_tech_pitch (self->tech, MIN (self->site->high + 1, self->tech->n_layers));

  for (int n = 0; n <= 2 * steps_a_pitch; n++)
    for (int i = 0; i < (int) MIN (self->site->own->len, 4); i++)
      for (int side = 0;
           side < 4
           && grl_shapes_at (self->site->own, i)->plane == GRL_METAL_PLANE (self->site->high);
           side++)
        {
          GrlBox box = grl_shapes_at (self->site->own, i)->box;
          int by = self->hit->distance + n * pitch / steps_a_pitch;

          propose_extension (
              self, grl_box_union (box, grl_box_move (box, (side == 0) * by - (side == 1) * by,
                                                      (side == 2) * by - (side == 3) * by)));
        }
}

/* The fixture's words, and with `hole` those that trim it. */
static void
add_removal (const Proposer *self, GString *edit, const GrlShape *shape, const GrlBox *hole)
{
  const GrlDesign *design = self->site->design;
  g_autoptr (GString) part = g_string_new (hole == NULL ? "delete" : "trim");
  g_autofree char *box = hole != NULL ? grl_box_to_microns (*hole, self->tech) : NULL;

  if (shape->kind == GRL_SHAPE_OBSTRUCTION && hole != NULL)
    {
      const GrlComponent *cell = grl_design_component (design, shape->owner);

      grl_edit_add_name (g_string_append (part, " library obstruction"), cell->macro->name);
      grl_edit_add_place (g_string_append (part, " at"), self->tech, shape->plane,
                          to_library (cell, *hole));
    }
  else
    grl_edit_add_fixture (part, design, shape, NULL);
  if (shape->kind != GRL_SHAPE_OBSTRUCTION && hole != NULL)
    g_string_append_printf (part, " at %s", box);
  if (strstr (edit->str, part->str) == NULL)
    grl_edit_begin (edit, part->str);
}

static gboolean
is_power_via (const GrlDesign *design, const GrlShape *shape)
{
  return shape->kind == GRL_SHAPE_SPECIAL && shape->net != GRL_NONE
         && grl_design_power_segment (design, shape->net, shape->item)->kind == GRL_SEGMENT_VIA;
}

static gboolean
may_trim (const Proposer *self, const GrlShape *shape)
{
  return shape->kind != GRL_SHAPE_PIN && !grl_shape_is_signal_wiring (self->site->design, shape)
         && !is_power_via (self->site->design, shape)
         && (shape->kind != GRL_SHAPE_OBSTRUCTION
             || (self->hit->culprit.kind == GRL_SHAPE_OBSTRUCTION
                 && shape->owner == self->hit->culprit.owner));
}

static GrlBox
find_hole (const Proposer *self, const GrlEscape *escape, const GrlShape *shape)
{
  const GrlPlaneTerms *terms = &self->site->terms->planes[shape->plane];
  GrlBox hole = GRL_BOX_EMPTY;
  GrlRuleId rule;
  int room = GRL_PLANE_IS_CUT (shape->plane)
                 ? 0
                 : grl_tech_rules_spacing (self->site->terms->rules, GRL_PLANE_LAYER (shape->plane),
                                           grl_box_breadth (shape->box), 0, G_MAXINT, &rule);

  for (int i = 0; i < escape->n_shapes; i++)
    if (escape->shapes[i].plane == shape->plane)
      hole = grl_box_union (hole, escape->shapes[i].box);
  for (int i = 0; i < (int) self->site->own->len; i++)
    if (grl_shapes_at (self->site->own, i)->plane == shape->plane
        && grl_box_touches (grl_shapes_at (self->site->own, i)->box, shape->box))
      hole = grl_box_union (hole, grl_shapes_at (self->site->own, i)->box);
  hole = grl_box_grow (hole, MAX (MAX (room, terms->reach), shape->spacing));
  return grl_box_is_empty (hole) ? hole : grow_to_grid (hole, self->tech->grid);
}

/* An escape is sought as if the culprit were not there, or with `all` anything that can be trimmed.
 * It must lead clear of a keep-out. Then its room is cut out of what is in its way. */
static void
propose_trimming (const Proposer *self, gboolean all)
{
  const GrlPinSite *site = self->site;
  const GrlShape *culprit = &self->hit->culprit;
  GrlEscapeQuery query = site->query;
  g_autoptr (GArray) near = grl_shapes_new ();
  g_autoptr (GArray) rest = grl_shapes_new ();
  GString *edit = g_string_new (NULL);
  GrlEscape escape;

  if (grl_shape_is_keepout (culprit) && all)
    query.goal = grl_box_union (query.goal,
                                grl_box_grow (culprit->box, grl_design_track_pitch (site->design)));
  grl_design_find_fixed_shapes (
      site->design,
      grl_box_grow (query.goal, grl_escape_margin (site->terms, query.rule, query.top)),
      MAX (query.top, site->high), near);
  for (int i = 0; i < (int) near->len; i++)
    if (!may_trim (self, grl_shapes_at (near, i))
        || !(grl_culprits_are_one (grl_shapes_at (near, i), culprit)
             || (all && grl_shapes_at (near, i)->kind == culprit->kind)))
      grl_shapes_add (rest, *grl_shapes_at (near, i));
  query.near = rest;
  for (int i = grl_find_escape (site->terms, &query, &escape) ? (int) near->len : 0; i-- > 0;)
    {
      const GrlShape *shape = grl_shapes_at (near, i);
      GrlBox hole =
          may_trim (self, shape)
                  && (all ? shape->kind == culprit->kind : grl_culprits_are_one (shape, culprit))
              ? find_hole (self, &escape, shape)
              : GRL_BOX_EMPTY;

      if (!grl_box_is_empty (hole) && grl_box_overlaps (hole, shape->box))
        add_removal (self, edit, shape, &hole);
    }
  propose (self, edit);
}

char *
grl_edit_for_top_layer (const GrlTech *tech, int top)
{
  GString *edit = g_string_new ("layers");
  int bottom = tech->router.bottom;
  g_autofree char *range = g_strconcat (bottom > 0 ? tech->layers[bottom].name : "",
                                        bottom > 0 ? ":" : "", tech->layers[top].name, NULL);

  grl_edit_add_name (edit, range);
  return g_string_free (edit, FALSE);
}

static void
propose_return (const Proposer *self)
{
  GrlBox die = grl_design_find_die_near (self->site->design, self->hit->box);
  GrlBox box = self->cell != NULL ? grl_component_outline (self->cell) : self->hit->box;

  propose_move (self, (GrlPoint){ MAX (die.x0 - box.x0, 0) + MIN (die.x1 - box.x1, 0),
                                  MAX (die.y0 - box.y0, 0) + MIN (die.y1 - box.y1, 0) });
}

/* Upright again as its SYMMETRY allows, and snapped to the tracks. */
static void
propose_turns (const Proposer *self)
{
  static const GrlOrient orients[] = { GRL_ORIENT_N, GRL_ORIENT_FN, GRL_ORIENT_FS, GRL_ORIENT_S };

  for (guint i = 0; i < G_N_ELEMENTS (orients); i++)
    {
      g_autoptr (GArray) pins =
          grl_macro_place_signal_shapes (self->cell->macro, self->cell->at, orients[i]);
      GrlPoint by = grl_snap_pins (self->tech, pins).by;
      GString *edit = g_string_new ("move macro");

      grl_edit_add_name (edit, self->cell->name);
      grl_edit_add_point (g_string_append (edit, " to"), self->tech,
                          (GrlPoint){ self->cell->at.x + by.x, self->cell->at.y + by.y });
      g_string_append_printf (edit, " %s", grl_orient_name (orients[i]));
      if (!grl_component_may_lie (self->cell, orients[i]))
        g_string_truncate (edit, 0);
      propose (self, edit);
    }
}

/* In the order of what they cost a project. */
static void
list_edits (const Proposer *self)
{
  const GrlPinHit *hit = self->hit;
  gboolean is_own = hit->culprit.kind <= GRL_SHAPE_OBSTRUCTION && self->cell != NULL
                    && hit->culprit.owner == hit->pin.component;

  if (hit->is_turned)
    propose_turns (self);
  if (hit->is_turned || hit->by_abutment)
    return;
  if (hit->kind == GRL_ALARM_ABOVE_LAYERS)
    g_ptr_array_add (self->edits, grl_edit_for_top_layer (self->tech, self->site->low));
  else if (hit->kind == GRL_ALARM_OFF_DIE)
    propose_return (self);
  else if (hit->kind == GRL_ALARM_OFF_GRID || hit->kind == GRL_ALARM_OFF_TRACK)
    propose_snap (self);
  if (hit->kind == GRL_ALARM_OFF_GRID)
    propose_redrawing (self, 0);
  else if (hit->rule != GRL_NO_RULE)
    {
      propose_redrawing (self, self->tech->layers[GRL_PLANE_LAYER (hit->plane)].width);
      propose_redrawing (self, hit->actual + hit->distance);
    }
  else if (hit->kind == GRL_ALARM_OFF_TRACK || hit->kind == GRL_ALARM_TOO_SMALL)
    propose_extensions (self);
  if (hit->culprit.plane == 0)
    return;
  if (!is_own)
    propose_shifts (self);
  propose_trimming (self, FALSE);
  propose_trimming (self, TRUE);
  if (hit->culprit.kind == GRL_SHAPE_BLOCKAGE)
    {
      GString *edit = g_string_new (NULL);

      add_removal (self, edit, &hit->culprit, NULL);
      propose (self, edit);
    }
}

GPtrArray *
grl_pin_site_propose_edits (const GrlPinSite *self, const GrlPinHit *hit)
{
  int component = self->pin.component;
  Proposer proposer = { self, self->design->tech, hit,
                        component != GRL_NONE ? grl_design_component (self->design, component)
                                              : NULL,
                        g_ptr_array_new_with_free_func (g_free) };

  list_edits (&proposer);
  return proposer.edits;
}

char *
grl_propose_one_hole (const GrlDesign *design, const GArray *hits)
{
  const GrlShape *blockage = &grl_pin_hits_at (hits, 0)->culprit;
  g_autofree char *text = NULL;
  GrlBox hole = GRL_BOX_EMPTY;
  GString *edit;

  if (hits->len < MANY_PINS || blockage->plane == 0 || blockage->kind != GRL_SHAPE_BLOCKAGE)
    return NULL;
  for (guint i = 0; i < hits->len; i++)
    hole = grl_box_union (hole, grl_pin_hits_at (hits, i)->box);
  hole = grow_to_grid (grl_box_grow (hole, HOLE_TRACKS * grl_design_track_pitch (design)),
                       design->tech->grid);
  grl_edit_add_fixture (edit = g_string_new ("trim"), design, blockage, NULL);
  g_string_append_printf (edit, " at %s", text = grl_box_to_microns (hole, design->tech));
  return g_string_free (edit, FALSE);
}
