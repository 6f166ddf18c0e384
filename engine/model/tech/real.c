#include "model/tech/real.h"

#include "base/ints.h"

#include <glib/gi18n-lib.h>

/* Room for a via's pad, and for the rules to be tightened. */
#define MARGIN_PITCHES 3

GrlReal
grl_problem_keep_real (GrlProblem *self, const GArray *shapes, int cell, int bond)
{
  return (GrlReal){ grl_problem_keep_block (self, shapes->data, shapes->len * sizeof (GrlShape)),
                    (int) shapes->len, cell, bond };
}

static void
add_shapes (GrlReal real, const GrlGrid *grid, GrlRun run, GrlShapeKind kind, GArray *shapes)
{
  if (real.n_shapes > 0)
    g_array_append_vals (shapes, real.shapes, real.n_shapes);
  else
    grl_shapes_add (
        shapes, grl_shape_on (GRL_METAL_PLANE (run.layer), grl_grid_wire_box (grid, run), kind));
}

void
grl_pin_add_shapes (const GrlPin *self, const GrlGrid *grid, GArray *shapes)
{
  add_shapes (self->real, grid, self->run, GRL_SHAPE_PIN, shapes);
}

void
grl_fixed_add_shapes (const GrlFixed *self, const GrlGrid *grid, GArray *shapes)
{
  GrlPart via = { GRL_PART_VIA, grl_run_end (self->run, GRL_LOW) };

  if (self->real.n_shapes > 0 || !self->is_via)
    add_shapes (self->real, grid, self->run, GRL_SHAPE_WIRE, shapes);
  else if (grid->layers[via.site.layer].n_via_shapes > 0)
    grl_grid_add_part_shapes (grid, via, GRL_NONE, GRL_NONE, shapes);
}

static void
hand_over (GArray *shapes, guint first, int owner, int net, int n_nets)
{
  for (guint i = first; i < shapes->len; i++)
    {
      GrlShape *shape = grl_shapes_at (shapes, i);

      shape->net = net != GRL_NONE ? net : shape->net != GRL_NONE ? n_nets + shape->net : GRL_NONE;
      shape->owner = owner;
      shape->item = GRL_NONE;
      shape->routed = FALSE;
    }
}

static guint
count_real_shapes (const GrlProblem *self)
{
  guint n = 0;

  for (int i = 0; i < grl_problem_n_pins (self); i++)
    n += grl_problem_pin (self, i)->real.n_shapes;
  for (int i = 0; i < grl_problem_n_fixed (self); i++)
    n += grl_problem_fixed (self, i)->real.n_shapes;
  return n;
}

GArray *
grl_problem_list_shapes (const GrlProblem *self)
{
  GArray *shapes = g_array_sized_new (FALSE, FALSE, sizeof (GrlShape), count_real_shapes (self));
  int n_pins = grl_problem_n_pins (self), n_nets = grl_problem_n_nets (self);

  for (int i = 0; i < n_pins; i++)
    {
      const GrlPin *pin = grl_problem_pin (self, i);
      guint first = shapes->len;

      if (pin->net == GRL_NONE || grl_problem_pin_is_live (self, pin))
        grl_pin_add_shapes (pin, self->grid, shapes);
      hand_over (shapes, first, i, pin->net, n_nets);
    }
  for (int i = 0; i < grl_problem_n_fixed (self); i++)
    {
      const GrlFixed *fixed = grl_problem_fixed (self, i);
      guint first = shapes->len;

      if (grl_problem_fixed_is_live (self, fixed))
        grl_fixed_add_shapes (fixed, self->grid, shapes);
      hand_over (shapes, first, n_pins + i, fixed->net, n_nets);
    }
  return shapes;
}

static char *
corners_of (const GrlFixed *self, const GrlGrid *grid)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();

  grl_fixed_add_shapes (self, grid, shapes);
  return grl_box_to_microns (grl_shapes_bounds (shapes), grid->tech);
}

char *
grl_fixed_real_place (const GrlFixed *self, const GrlGrid *grid)
{
  g_autofree char *corners = corners_of (self, grid);

  return g_strjoin (" ", grl_tech_plane_name (grid->tech, grl_fixed_plane (self)), corners, NULL);
}

char *
grl_fixed_describe_real (const GrlFixed *self, const GrlGrid *grid)
{
  g_autofree char *corners = corners_of (self, grid);

  /* Translators: what an obstacle is, its layer, and its corners. */
  return g_strdup_printf (_ ("%s on %s at %s"), self->name ? self->name : _ ("metal"),
                          grl_tech_plane_name (grid->tech, grl_fixed_plane (self)), corners);
}

GrlBox
grl_grid_wire_box (const GrlGrid *self, GrlRun run)
{
  GrlBox line = grl_grid_run_box (self, run);
  int width = self->tech->layers[run.layer].width, low = width / 2, high = width - low;
  int wider = self->tech->layers[run.layer].wrong_way_width;

  if (wider <= width || !grl_tech_is_wrong_way (self->tech, run.layer, line))
    return (GrlBox){ line.x0 - low, line.y0 - low, line.x1 + high, line.y1 + high };
  if (line.y1 > line.y0)
    return (GrlBox){ line.x0 - wider / 2, line.y0 - low, line.x1 + wider - wider / 2,
                     line.y1 + high };
  return (GrlBox){ line.x0 - low, line.y0 - wider / 2, line.x1 + high,
                   line.y1 + wider - wider / 2 };
}

GrlBox
grl_grid_part_box (const GrlGrid *self, GrlPart part, int plane)
{
  int level = plane - GRL_METAL_PLANE (part.site.layer);
  GrlSite end = part.site;

  if (grl_part_is_via (part) && level >= 0 && level <= 2)
    return grl_box_move (self->layers[part.site.layer].vias[part.kind - GRL_PART_VIA].boxes[level],
                         self->x[part.site.col], self->y[part.site.row]);
  if (level != 0 || grl_part_is_line_end (part) || self->layers[part.site.layer].pins_only
      || (part.kind == GRL_PART_WIRE && !grl_grid_step_along (self, &end, GRL_HIGH))
      || (part.kind == GRL_PART_JOG && !grl_grid_step_across (self, &end, GRL_HIGH)))
    return GRL_BOX_EMPTY;
  return grl_grid_wire_box (self, grl_run_between (part.site, end));
}

static GrlShape
routed_shape (int plane, GrlBox box, int net, int item)
{
  return (GrlShape){ box, plane, GRL_SHAPE_WIRE, net, GRL_NONE, item, GRL_LAYER_SPACING, TRUE };
}

void
grl_grid_add_part_shapes (const GrlGrid *self, GrlPart part, int net, int item, GArray *shapes)
{
  int plane = GRL_METAL_PLANE (part.site.layer);
  const GArray *via;

  if (part.kind == GRL_PART_WIRE || part.kind == GRL_PART_JOG)
    grl_shapes_add (shapes, routed_shape (plane, grl_grid_part_box (self, part, plane), net, item));
  if (!grl_part_is_via (part))
    return;
  via = grl_tech_via (self->tech, self->layers[part.site.layer].vias[part.kind - GRL_PART_VIA].type)
            ->shapes;
  for (guint i = 0; i < via->len; i++)
    grl_shapes_add (shapes,
                    routed_shape (grl_shapes_at (via, i)->plane,
                                  grl_box_move (grl_shapes_at (via, i)->box, self->x[part.site.col],
                                                self->y[part.site.row]),
                                  net, item));
}

void
grl_routing_add_shapes (const GrlRouting *self, const GrlGrid *grid, GArray *shapes)
{
  for (int i = 0; i < grl_routing_n_wires (self); i++)
    {
      const GrlWire *wire = grl_routing_wire (self, i);

      grl_shapes_add (shapes,
                      routed_shape (GRL_METAL_PLANE (wire->run.layer),
                                    grl_grid_wire_box (grid, wire->run), wire->net, GRL_NONE));
    }
  for (int i = 0; i < grl_routing_n_vias (self); i++)
    {
      const GrlVia *via = grl_routing_via (self, i);

      grl_grid_add_part_shapes (grid, (GrlPart){ GRL_PART_VIA + via->shape, via->site }, via->net,
                                i, shapes);
    }
}

GrlBox
grl_grid_extent_in (const GrlGrid *self, GrlBox box)
{
  if (grl_box_is_empty (box))
    return box;
  return (GrlBox){ grl_rank (self->x, self->n_cols, box.x0),
                   grl_rank (self->y, self->n_rows, box.y0),
                   grl_rank (self->x, self->n_cols, box.x1 + 1) - 1,
                   grl_rank (self->y, self->n_rows, box.y1 + 1) - 1 };
}

gboolean
grl_grid_next_in_extent (const GrlGrid *self, int layer, GrlBox extent, GrlSite *site)
{
  const GrlLayer *on = &self->layers[layer];

  if (grl_box_is_empty (extent))
    return FALSE;
  if (site->layer == 0)
    *site = (GrlSite){ layer, extent.y0, extent.x0 - 1 };
  for (; site->row <= extent.y1; site->row++, site->col = extent.x0 - 1)
    while (on->has_row[site->row] && ++site->col <= extent.x1)
      if (on->has_col[site->col])
        return TRUE;
  return FALSE;
}

static int
nearest (const int *coordinates, const guint8 *has, int n, int value)
{
  int high = grl_rank (coordinates, n, value), low = high - 1;

  while (low >= 0 && !has[low])
    low--;
  while (high < n && !has[high])
    high++;
  if (low < 0 || high == n)
    return high == n ? MAX (low, 0) : high;
  return (gint64) coordinates[high] - value < (gint64) value - coordinates[low] ? high : low;
}

GrlSite
grl_grid_site_near (const GrlGrid *self, int layer, GrlPoint point)
{
  return (GrlSite){ layer, nearest (self->y, self->layers[layer].has_row, self->n_rows, point.y),
                    nearest (self->x, self->layers[layer].has_col, self->n_cols, point.x) };
}

GrlRun
grl_grid_run_near (const GrlGrid *self, int layer, GrlBox box)
{
  GrlPoint centre = grl_box_centre (box);
  gboolean lies = grl_box_width (box) > grl_box_height (box);
  int inset = grl_box_breadth (box) / 2;

  return grl_run_between (grl_grid_site_near (self, layer,
                                              lies ? (GrlPoint){ box.x0 + inset, centre.y }
                                                   : (GrlPoint){ centre.x, box.y0 + inset }),
                          grl_grid_site_near (self, layer,
                                              lies ? (GrlPoint){ box.x1 - inset, centre.y }
                                                   : (GrlPoint){ centre.x, box.y1 - inset }));
}

GrlRun
grl_grid_run_of_shapes (const GrlGrid *self, const GArray *shapes)
{
  const GrlShape *main = grl_shapes_at (shapes, 0);
  GrlBox area = grl_grid_area (self);

  for (guint i = 1; i < shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);
      int order = grl_box_touches (shape->box, area) - grl_box_touches (main->box, area);

      order = order != 0 ? order : GRL_PLANE_IS_CUT (main->plane) - GRL_PLANE_IS_CUT (shape->plane);
      if (order > 0 || (order == 0 && grl_box_area (shape->box) > grl_box_area (main->box)))
        main = shape;
    }
  return grl_grid_run_near (self, GRL_PLANE_LAYER (main->plane),
                            GRL_PLANE_IS_CUT (main->plane) ? grl_box_at (grl_box_centre (main->box))
                                                           : main->box);
}

GrlBox
grl_grid_extent_near (const GrlGrid *self, GrlBox box)
{
  GrlBox in = grl_grid_extent_in (self, box);

  return grl_box_around (MIN (in.x0, self->n_cols - 1), MIN (in.y0, self->n_rows - 1),
                         MAX (in.x1, 0), MAX (in.y1, 0));
}

void
grl_grid_offer_via (GrlGrid *self, int type)
{
  const GrlViaType *via = grl_tech_via (self->tech, type);
  GrlRealVia *real = &self->layers[via->layer].vias[self->layers[via->layer].n_via_shapes++];

  real->type = type;
  for (guint level = 0; level < G_N_ELEMENTS (real->boxes); level++)
    real->boxes[level] = grl_via_type_box (via, GRL_METAL_PLANE (via->layer) + (int) level);
}

int
grl_grid_pad_reach (const GrlGrid *self, int layer)
{
  const GrlTechLayer *own = &self->tech->layers[layer];
  int reach = (MAX (own->width, own->wrong_way_width) + 1) / 2;

  for (int foot = MAX (layer - 1, 1); foot <= layer; foot++)
    for (int shape = 0; shape < self->layers[foot].n_via_shapes; shape++)
      {
        GrlBox pad = self->layers[foot].vias[shape].boxes[2 * (layer - foot)];

        reach = MAX (reach, MAX (MAX (-pad.x0, pad.x1), MAX (-pad.y0, pad.y1)));
      }
  return reach;
}

int
grl_tech_window_margin (const GrlTech *self, int plane)
{
  int layer = GRL_PLANE_LAYER (plane);
  gint64 margin = (gint64) MARGIN_PITCHES * grl_tech_pitch (self, layer)
                  + grl_tech_rules_reach (&self->rules, plane, self->layers[layer].width);

  return (int) MIN (margin, GRL_MAX_COORDINATE);
}
