#include "solve/live/excerpt.h"

#include "base/geometry.h"
#include "base/ints.h"
#include "model/tech/real.h"
#include "solve/exact/exact.h"
#include "solve/live/net-metal.h"

typedef struct
{
  GrlExcerpt *excerpt;
  const GrlProblem *window;
  GrlBox extent; /* the window's columns and rows that it has */
  GrlBox area;
  GrlBox near[GRL_N_PLANES]; /* what is in the way counts within this */
  GrlBox seen[GRL_N_PLANES]; /* and a free net's own metal within this */
  int *numbers;              /* by the window's net: 1 more than the excerpt's, or 0 */
  guint8 *is_dropped;        /* by kept wire, and then via */
  int n_bonds;
} Cutting;

/* What becomes of a piece of a free net. */
typedef struct
{
  gboolean is_anchored; /* it has a pin or fixed metal */
  gboolean is_here;     /* the excerpt can join it */
  gboolean exits;
  int n_contacts; /* kept wires that come into the excerpt */
} Piece;

static GrlGrid *
crop (const GrlGrid *grid, GrlBox extent)
{
  g_autoptr (GArray) xs =
      g_array_append_vals (grl_ints_new (), grid->x + extent.x0, extent.x1 - extent.x0 + 1);
  g_autoptr (GArray) ys =
      g_array_append_vals (grl_ints_new (), grid->y + extent.y0, extent.y1 - extent.y0 + 1);
  g_autoptr (GrlGrid) part = grl_tech_new_grid (grid->tech, grid->n_layers, xs, ys, NULL);

  for (int index = 1; part != NULL && index <= grid->n_layers; index++)
    {
      const GrlLayer *whole = &grid->layers[index];
      GrlLayer *layer = &part->layers[index];
      GrlSite site = { 0 };

      if (!grl_grid_next_in_extent (grid, index, extent, &site))
        return NULL;
      layer->pins_only = whole->pins_only;
      layer->two_way = whole->two_way;
      layer->n_via_shapes = whole->n_via_shapes;
      memcpy (layer->vias, whole->vias, sizeof layer->vias);
      memcpy (layer->has_row, whole->has_row + extent.y0, ys->len);
      memcpy (layer->has_col, whole->has_col + extent.x0, xs->len);
    }
  return g_steal_pointer (&part);
}

static GrlRun
shifted (const Cutting *self, GrlRun run)
{
  return (GrlRun){ run.layer, run.row0 - self->extent.y0, run.col0 - self->extent.x0,
                   run.row1 - self->extent.y0, run.col1 - self->extent.x0 };
}

/* The stretch of a run between its first and last site in the excerpt; FALSE if that has no edge.
 */
static gboolean
find_inside (const Cutting *self, GrlRun run, GrlRun *inside)
{
  const GrlLayer *layer = &self->window->grid->layers[run.layer];
  GrlBox in = grl_box_intersection (grl_run_extent (run), self->extent);

  if (grl_box_is_empty (in))
    return FALSE;
  while (in.x0 < in.x1 && !layer->has_col[in.x0])
    in.x0++;
  while (in.x0 < in.x1 && !layer->has_col[in.x1])
    in.x1--;
  while (in.y0 < in.y1 && !layer->has_row[in.y0])
    in.y0++;
  while (in.y0 < in.y1 && !layer->has_row[in.y1])
    in.y1--;
  *inside = (GrlRun){ run.layer, in.y0, in.x0, in.y1, in.x1 };
  return in.x0 < in.x1 || in.y0 < in.y1;
}

static void
free_net (Cutting *self, int net)
{
  if (self->numbers[net] != 0)
    return;
  grl_ints_add (self->excerpt->nets, net);
  self->numbers[net] =
      1
      + grl_problem_add_net (self->excerpt->problem,
                             (GrlNet){ grl_problem_net (self->window, net)->name });
}

static void
free_all_inside (Cutting *self, const GrlRouting *routing)
{
  for (int i = 0; i < grl_routing_n_wires (routing); i++)
    if (grl_box_touches (self->extent, grl_run_extent (grl_routing_wire (routing, i)->run)))
      free_net (self, grl_routing_wire (routing, i)->net);
  for (int i = 0; i < grl_routing_n_vias (routing); i++)
    {
      const GrlVia *via = grl_routing_via (routing, i);

      if (grl_box_holds (self->extent, via->site.col, via->site.row))
        free_net (self, via->net);
    }
}

static void
split_routing (Cutting *self, const GrlRouting *routing)
{
  GrlExcerpt *excerpt = self->excerpt;

  for (int i = 0; i < grl_routing_n_wires (routing); i++)
    {
      const GrlWire *wire = grl_routing_wire (routing, i);
      GrlRun inside;

      if (self->numbers[wire->net] == 0 || !find_inside (self, wire->run, &inside))
        {
          g_array_append_val (excerpt->kept->wires, *wire);
          continue;
        }
      grl_routing_add_wire (excerpt->start, self->numbers[wire->net] - 1, shifted (self, inside));
      for (GrlSide side = GRL_LOW; side <= GRL_HIGH; side += 2)
        if (!grl_site_equal (grl_run_end (wire->run, side), grl_run_end (inside, side)))
          grl_routing_add_wire (
              excerpt->kept, wire->net,
              grl_run_between (grl_run_end (wire->run, side), grl_run_end (inside, side)));
    }
  for (int i = 0; i < grl_routing_n_vias (routing); i++)
    {
      const GrlVia *via = grl_routing_via (routing, i);

      if (self->numbers[via->net] == 0
          || !grl_box_holds (self->extent, via->site.col, via->site.row))
        g_array_append_val (excerpt->kept->vias, *via);
      else
        grl_routing_add_via (
            excerpt->start, self->numbers[via->net] - 1,
            grl_run_end (shifted (self, grl_run_between (via->site, via->site)), GRL_LOW),
            via->shape);
    }
}

static gboolean
has_site (const GrlGrid *grid, const GrlShape *shape, gboolean only_exit)
{
  GrlBox extent = grl_grid_extent_in (grid, shape->box);

  for (GrlSite site = { 0 };
       !GRL_PLANE_IS_CUT (shape->plane)
       && grl_grid_next_in_extent (grid, GRL_PLANE_LAYER (shape->plane), extent, &site);)
    if (!only_exit || grl_grid_is_exit (grid, site))
      return TRUE;
  return FALSE;
}

static Piece *
survey (const Cutting *self, const GrlNetMetal *metal, gboolean leaves)
{
  Piece *pieces = g_new0 (Piece, metal->n_pieces);

  for (int i = 0; i < grl_ints_len (metal->pieces); i++)
    {
      const GrlShape *shape = grl_shapes_at (metal->shapes, i);
      Piece *piece = &pieces[grl_ints_at (metal->pieces, i)];
      gboolean is_here = grl_box_touches (shape->box, self->area)
                         && (shape->kind == GRL_SHAPE_PIN
                             || has_site (self->excerpt->problem->grid, shape, FALSE));

      piece->is_anchored |= !shape->routed;
      piece->is_here |= is_here;
      piece->n_contacts += is_here && shape->routed;
      piece->exits |= leaves && has_site (self->window->grid, shape, TRUE);
    }
  return pieces;
}

/* Metal of a free net that the excerpt cannot join only lies there, as a pin that is off does. */
static void
add_owner (Cutting *self, int net, GArray *shapes, const GrlPin *pin, gboolean is_here, int bond)
{
  GrlProblem *problem = self->excerpt->problem;
  const char *name = pin != NULL ? pin->name : grl_problem_net (problem, net)->name;
  GrlReal real;
  GrlRun run;

  if (shapes->len == 0)
    return;
  real = grl_problem_keep_real (problem, shapes, GRL_NONE, bond);
  run = grl_grid_run_of_shapes (problem->grid, shapes);
  if (pin == NULL && is_here)
    grl_problem_add_fixed (problem, (GrlFixed){ name, net, FALSE, run, FALSE, real });
  else
    grl_problem_add_pin (problem, (GrlPin){ name, NULL, net, GRL_NONE, run,
                                            pin == NULL || pin->off || !is_here, real });
  g_array_set_size (shapes, 0);
}

/* A piece is its pins, and one port for all the rest of it. */
static void
add_piece (Cutting *self, int net, const GrlNetMetal *metal, int piece, gboolean is_here)
{
  g_autoptr (GArray) port = grl_shapes_new ();
  g_autoptr (GArray) pin = grl_shapes_new ();
  int bond = ++self->n_bonds, n = grl_ints_len (metal->pieces);

  for (int i = 0; i < n; i++)
    {
      const GrlShape *shape = grl_shapes_at (metal->shapes, i);
      gboolean of_pin = shape->owner >= 0 && shape->owner < grl_problem_n_pins (self->window);

      if (grl_ints_at (metal->pieces, i) != piece)
        continue;
      if (grl_box_touches (shape->box, self->seen[shape->plane]))
        grl_shapes_add (of_pin ? pin : port, *shape);
      if (of_pin && (i + 1 == n || shape[1].owner != shape->owner))
        add_owner (self, net, pin, grl_problem_pin (self->window, shape->owner), is_here, bond);
    }
  add_owner (self, net, port, NULL, is_here, bond);
}

/* A stub that led only to the metal which was taken out goes with it. */
static void
add_free_net (Cutting *self, int net)
{
  int whole = grl_ints_at (self->excerpt->nets, net);
  gboolean leaves = grl_problem_net (self->window, whole)->leaves;
  g_auto (GrlNetMetal) metal = grl_net_metal_of (self->window, self->excerpt->kept, whole);
  g_autofree Piece *pieces = survey (self, &metal, leaves);

  for (int piece = 0; piece < metal.n_pieces; piece++)
    {
      Piece found = pieces[piece];

      leaves &= !found.exits;
      if (found.is_anchored || found.exits || found.n_contacts > 1)
        add_piece (self, net, &metal, piece, found.is_here);
      else
        for (int i = 0; i < grl_ints_len (metal.pieces); i++)
          if (grl_ints_at (metal.pieces, i) == piece)
            self->is_dropped[grl_shapes_at (metal.shapes, i)->item] = TRUE;
    }
  grl_problem_change_net (self->excerpt->problem, net)->leaves = leaves;
}

/* A wide shape matters from further away. */
static gboolean
is_in_the_way (const Cutting *self, const GrlShape *shape)
{
  const GrlTech *tech = self->window->grid->tech;
  int breadth = MAX (grl_box_breadth (shape->box), shape->rule_width);

  if (shape->net >= 0 && shape->net < grl_problem_n_nets (self->window)
      && self->numbers[shape->net] != 0)
    return FALSE;
  return grl_box_touches (shape->box, self->near[shape->plane])
         || (grl_box_touches (shape->box, self->seen[shape->plane])
             && (breadth > 2 * tech->layers[GRL_PLANE_LAYER (shape->plane)].width
                 || shape->spacing > 0));
}

/* The window's numbers tell conductors apart. Metal of no net keeps its owners apart too. */
static void
add_obstacles (Cutting *self)
{
  GrlProblem *problem = self->excerpt->problem;
  g_autoptr (GArray) shapes = grl_problem_list_shapes (self->window);
  const GrlShape *kept;
  int n = 0;

  grl_routing_add_shapes (self->excerpt->kept, self->window->grid, shapes);
  for (guint i = 0; i < shapes->len; i++)
    if (is_in_the_way (self, grl_shapes_at (shapes, i)))
      *grl_shapes_at (shapes, n++) = *grl_shapes_at (shapes, i);
  kept = grl_problem_keep_block (problem, shapes->data, n * sizeof (GrlShape));
  for (int first = 0, end = 0; first < n; first = end)
    {
      while (end < n && kept[end].owner == kept[first].owner && kept[end].net == kept[first].net)
        end++;
      grl_problem_add_fixed (
          problem,
          (GrlFixed){ "", GRL_NONE, GRL_PLANE_IS_CUT (kept[first].plane),
                      grl_grid_run_near (problem->grid, GRL_PLANE_LAYER (kept[first].plane),
                                         kept[first].box),
                      .real = { kept + first, end - first, GRL_NONE } });
    }
}

static void
drop_stubs (Cutting *self)
{
  GrlRouting *kept = self->excerpt->kept;

  for (guint i = kept->vias->len; i-- > 0;)
    if (self->is_dropped[kept->wires->len + i])
      g_array_remove_index (kept->vias, i);
  for (guint i = kept->wires->len; i-- > 0;)
    if (self->is_dropped[i])
      g_array_remove_index (kept->wires, i);
}

static void
measure (Cutting *self)
{
  const GrlGrid *grid = self->excerpt->problem->grid;
  g_autofree GrlTechRules *rules =
      grl_tech_rules_with_rules (&grid->tech->rules, &self->window->rules);

  self->area = grl_grid_area (grid);
  for (int plane = 0; plane < GRL_N_PLANES; plane++)
    self->near[plane] = self->seen[plane] = GRL_BOX_EMPTY;
  for (int plane = GRL_METAL_PLANE (1); plane <= GRL_METAL_PLANE (grid->n_layers); plane++)
    {
      int layer = GRL_PLANE_LAYER (plane), pad = grl_grid_pad_reach (grid, layer);

      self->near[plane] =
          grl_box_grow (self->area, pad + grl_tech_rules_reach (rules, plane, 2 * pad) + 1);
      self->seen[plane] = grl_box_union (
          self->near[plane], grl_box_grow (self->area, grl_tech_window_margin (grid->tech, plane)));
    }
}

static void
copy_rules (Cutting *self)
{
  GrlProblem *problem = self->excerpt->problem;

  problem->rules = self->window->rules;
  problem->costs = self->window->costs;
  for (int i = 0; i < grl_problem_n_waivers (self->window); i++)
    {
      GrlWaiver waiver = *grl_problem_waiver (self->window, i);

      waiver.extent = grl_box_move (waiver.extent, -self->extent.x0, -self->extent.y0);
      grl_problem_add_waiver (problem, waiver);
    }
}

GrlExcerpt *
grl_excerpt_new (const GrlProblem *window, const GrlRouting *routing, GrlBox area,
                 const GArray *free_nets, gboolean frees_all)
{
  GrlBox extent = grl_grid_extent_in (window->grid, area);
  g_autoptr (GrlGrid) grid = grl_box_is_empty (extent) ? NULL : crop (window->grid, extent);
  g_autofree int *numbers = g_new0 (int, grl_problem_n_nets (window));
  g_autofree guint8 *is_dropped = NULL;
  Cutting self = { .window = window, .extent = extent, .numbers = numbers };

  if (grid == NULL)
    return NULL;
  self.excerpt = g_new (GrlExcerpt, 1);
  *self.excerpt = (GrlExcerpt){ grl_problem_new (grid, window->name), grl_routing_new (),
                                grl_ints_new (), grl_problem_ref (window), grl_routing_new () };
  copy_rules (&self);
  measure (&self);
  for (int i = 0; i < grl_ints_len (free_nets); i++)
    free_net (&self, grl_ints_at (free_nets, i));
  if (frees_all)
    free_all_inside (&self, routing);
  split_routing (&self, routing);
  is_dropped = self.is_dropped =
      g_new0 (guint8, self.excerpt->kept->wires->len + self.excerpt->kept->vias->len);
  for (int net = 0; net < grl_ints_len (self.excerpt->nets); net++)
    add_free_net (&self, net);
  drop_stubs (&self);
  add_obstacles (&self);
  return self.excerpt;
}

void
grl_excerpt_free (GrlExcerpt *self)
{
  grl_problem_unref (self->problem);
  grl_routing_unref (self->start);
  grl_problem_unref (self->window);
  grl_routing_unref (self->kept);
  g_array_unref (self->nets);
  g_free (self);
}

GrlRouting *
grl_excerpt_put_back (const GrlExcerpt *self, const GrlRouting *routing, const GrlGrid *from,
                      const GrlGrid *to)
{
  GrlRouting *whole = grl_routing_carry (routing, from, to);
  g_autoptr (GrlRouting) kept = to == self->window->grid
                                    ? grl_routing_ref (self->kept)
                                    : grl_routing_carry (self->kept, self->window->grid, to);

  for (int i = 0; i < grl_routing_n_wires (whole); i++)
    g_array_index (whole->wires, GrlWire, i).net =
        grl_ints_at (self->nets, grl_routing_wire (whole, i)->net);
  for (int i = 0; i < grl_routing_n_vias (whole); i++)
    g_array_index (whole->vias, GrlVia, i).net =
        grl_ints_at (self->nets, grl_routing_via (whole, i)->net);
  g_array_append_vals (whole->wires, kept->wires->data, kept->wires->len);
  g_array_append_vals (whole->vias, kept->vias->data, kept->vias->len);
  grl_routing_tidy (whole);
  return whole;
}
