/* Tells a window's problem what lies beyond its grid. */
#include "design/window/cutting.h"

#include "model/design/floor.h"
#include "model/design/names.h"
#include "model/tech/surroundings.h"

static void
look_above (const GrlCutting *self, const GrlCutout *window, GArray *above, int *known_top)
{
  g_autoptr (GArray) found = grl_shapes_new ();
  int first = GRL_CUT_PLANE (window->problem->grid->n_layers);

  *known_top = self->tech->n_layers;
  for (int plane = first; plane <= GRL_METAL_PLANE (self->tech->n_layers); plane++)
    grl_design_find_shapes (self->design,
                            grl_box_grow (self->area, grl_tech_window_margin (self->tech, plane)),
                            GRL_PLANE_BIT (plane), G_MAXUINT, found);
  for (int i = 0; i < (int) found->len; i++)
    {
      GrlShape shape = *grl_shapes_at (found, i);
      gboolean of_cell = shape.kind == GRL_SHAPE_PIN || shape.kind == GRL_SHAPE_OBSTRUCTION;
      gboolean is_free = grl_cutting_find_net (self, shape.net) != GRL_NONE;
      int component = of_cell ? shape.owner : GRL_NONE;

      /* Such a pin conducts, in ways that the window does not know. */
      if (is_free && shape.kind == GRL_SHAPE_PIN)
        *known_top = MIN (*known_top, GRL_PLANE_LAYER (shape.plane - 1));

      /* An edit of the window can move a whole cell. */
      if (is_free || shape.kind == GRL_SHAPE_WIRE
          || grl_ints_search (self->whole_cells, component) >= 0)
        continue;
      shape.owner = shape.item = GRL_NONE;
      shape.routed = FALSE;
      for (int cell = 0; cell < grl_ints_len (window->components); cell++)
        if (grl_ints_at (window->components, cell) == component)
          shape.owner = cell;
      grl_shapes_add (above, shape);
    }
}

static void
note_if_whole (const GrlCutting *self, GHashTable *pins, GrlPinRef terminal, GArray *shapes,
               GPtrArray *whole_pins)
{
  g_autofree char *name = grl_design_terminal_name (self->design, terminal);
  const GrlPin *pin = g_hash_table_lookup (pins, name);

  grl_design_add_terminal_shapes (self->design, terminal, g_array_set_size (shapes, 0));
  if (pin != NULL && pin->real.n_shapes == (int) shapes->len)
    g_ptr_array_add (whole_pins, (gpointer) pin->name);
}

static void
look_at_pins (const GrlCutting *self, const GrlCutout *window, GHashTable *pins, int net,
              GPtrArray *whole_pins, GPtrArray *far_nets)
{
  const GrlDesignNet *whole = grl_design_net (self->design, grl_ints_at (window->nets, net));
  GrlBox area = grl_box_union (self->area, grl_grid_area (window->problem->grid));
  g_autoptr (GArray) shapes = grl_shapes_new ();
  gboolean is_far = FALSE;

  for (guint i = 0; i < whole->terminals->len; i++)
    {
      GrlPinRef terminal = grl_design_net_terminal (whole, i);
      GrlBox box = grl_design_terminal_box (self->design, terminal);

      if (grl_box_touches (box, area))
        note_if_whole (self, pins, terminal, shapes, whole_pins);
      else
        is_far |= !grl_box_is_empty (box) && grl_box_touches (box, self->design->die);
    }
  if (is_far)
    g_ptr_array_add (far_nets, (gpointer) grl_problem_net (window->problem, net)->name);
}

static void
look_at_floor (const GrlCutting *self, const GrlCutout *window, GArray *floor, GPtrArray *fillers,
               GPtrArray *unflippable)
{
  GrlBox cells = GRL_BOX_EMPTY;

  for (int i = 0; i < grl_ints_len (window->components); i++)
    {
      const GrlComponent *cell =
          grl_design_component (self->design, grl_ints_at (window->components, i));

      if (grl_problem_cell (window->problem, i)->step > 0)
        cells = grl_box_union (cells, grl_component_outline (cell));
      if (grl_component_is_filler (cell))
        g_ptr_array_add (fillers, (gpointer) cell->name);
      else if (!grl_component_may_flip (cell))
        g_ptr_array_add (unflippable, (gpointer) cell->name);
    }
  g_ptr_array_add (fillers, NULL);
  g_ptr_array_add (unflippable, NULL);
  for (guint i = 0; !grl_box_is_empty (cells) && i < self->design->floor->len; i++)
    {
      const GrlFloorPart *part = grl_design_floor_part (self->design, i);

      if (part->box.y1 >= cells.y0 && part->box.y0 <= cells.y1)
        g_array_append_vals (floor, part, 1);
    }
}

void
grl_cutting_look_beyond (const GrlCutting *self, GrlCutout *window)
{
  g_autoptr (GArray) above = grl_shapes_new ();
  g_autoptr (GArray) freed = g_array_copy (window->nets);
  g_autoptr (GHashTable) pins = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GPtrArray) whole_pins = g_ptr_array_new ();
  g_autoptr (GPtrArray) far_nets = g_ptr_array_new ();
  g_autoptr (GPtrArray) fillers = g_ptr_array_new ();
  g_autoptr (GPtrArray) unflippable = g_ptr_array_new ();
  g_autoptr (GArray) floor = g_array_new (FALSE, FALSE, sizeof (GrlFloorPart));
  GrlSurroundings found = { .die = self->design->die,
                            .area = self->area,
                            .generated = (const GrlShape *) self->tech->generated->data,
                            .n_generated = (int) self->tech->generated->len };

  memcpy (found.widened, self->widened, sizeof found.widened);
  look_above (self, window, above, &found.known_top);
  for (int i = grl_problem_n_pins (window->problem); i-- > 0;)
    g_hash_table_insert (pins, (gpointer) grl_problem_pin (window->problem, i)->name,
                         (gpointer) grl_problem_pin (window->problem, i));
  for (int net = 0; net < grl_ints_len (window->nets); net++)
    look_at_pins (self, window, pins, net, whole_pins, far_nets);
  grl_ints_make_set (freed);
  g_ptr_array_add (whole_pins, NULL);
  g_ptr_array_add (far_nets, NULL);
  look_at_floor (self, window, floor, fillers, unflippable);
  found.floor = (const GrlFloorPart *) floor->data;
  found.n_floor = (int) floor->len;
  found.fillers = (const char *const *) fillers->pdata;
  found.unflippable = (const char *const *) unflippable->pdata;
  found.above = (const GrlShape *) above->data;
  found.n_above = (int) above->len;
  found.freed = grl_ints_data (freed);
  found.n_freed = grl_ints_len (freed);
  found.whole_pins = (const char *const *) whole_pins->pdata;
  found.far_nets = (const char *const *) far_nets->pdata;
  grl_problem_keep_surroundings (window->problem, &found);
}
