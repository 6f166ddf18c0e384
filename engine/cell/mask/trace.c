#include "cell/mask/trace.h"

#include "cell/native.h"

#define EVERY_MASK ((1u << GRL_N_MASKS) - 1)

typedef struct
{
  const GrlArtwork *artwork;
  const GrlGrid *grid;
  GrlBox marker;
  GrlCellBan ban;
} Tracer;

static void
add_at (Tracer *self, GrlCellDecisionKind kind, GrlSite site, int length)
{
  grl_ban_add (&self->ban,
               (GrlCellDecision){ kind, site.layer, site.row, self->grid->x[site.col], length });
}

/* The part of the wire's rectangle from one site to another; at an end of the run, up to its edge.
 */
static GrlBox
stretch (const Tracer *self, const GrlMaskShape *shape, GrlRun run, GrlSite from, GrlSite to)
{
  GrlPoint a = grl_artwork_site_point (self->artwork, from),
           b = grl_artwork_site_point (self->artwork, to);
  gboolean is_first = grl_site_equal (from, grl_run_end (run, GRL_LOW));
  gboolean is_last = grl_site_equal (to, grl_run_end (run, GRL_HIGH));
  GrlBox box = shape->box;

  if (run.layer == GRL_LAYER_M1)
    return (GrlBox){ box.x0, is_last ? box.y0 : b.y, box.x1, is_first ? box.y1 : a.y };
  return (GrlBox){ is_first ? box.x0 : a.x, box.y0, is_last ? box.x1 : b.x, box.y1 };
}

static void
trace_wire (Tracer *self, const GrlMaskShape *shape)
{
  GrlRun run = grl_routing_wire (self->artwork->layout->routing, shape->index)->run;
  GrlSite low = grl_run_end (run, GRL_LOW), high = grl_run_end (run, GRL_HIGH);

  /* LIG runs from gate to gate, and not along its layer's tracks. */
  if (run.layer == GRL_LAYER_DEVICE)
    {
      for (GrlSite from = low, to = low; from.col < high.col; from = to)
        {
          to.col += 2;
          if (grl_box_touches (self->marker, stretch (self, shape, run, from, to)))
            add_at (self, GRL_DECISION_WIRE, from, self->grid->x[to.col] - self->grid->x[from.col]);
        }
      return;
    }
  if (grl_box_touches (self->marker, stretch (self, shape, run, low, low)))
    add_at (self, GRL_DECISION_LOW_END, low, 0);
  for (GrlSite from = low, to = low; !grl_site_equal (from, high); from = to)
    {
      grl_grid_step_along (self->grid, &to, GRL_HIGH);
      if (grl_box_touches (self->marker, stretch (self, shape, run, from, to)))
        add_at (self, GRL_DECISION_WIRE, from, self->grid->x[to.col] - self->grid->x[from.col]);
    }
  if (grl_box_touches (self->marker, stretch (self, shape, run, high, high)))
    add_at (self, GRL_DECISION_HIGH_END, high, 0);
}

static gboolean
has_wire (const Tracer *self, GrlSite site, GrlSide side)
{
  const GrlRouting *routing = self->artwork->layout->routing;

  for (int i = 0; i < grl_routing_n_wires (routing); i++)
    if (grl_run_holds (grl_routing_wire (routing, i)->run, site)
        && !grl_site_equal (grl_run_end (grl_routing_wire (routing, i)->run, side), site))
      return TRUE;
  return FALSE;
}

/* Whether a wire from the pad to this side would leave the edges at the marker as they are. Rows
 * count downwards. */
static gboolean
leads_away (const Tracer *self, GrlBox pad, int layer, GrlSide side)
{
  if (layer == GRL_LAYER_M1)
    return side == GRL_LOW ? self->marker.y1 <= pad.y0 : self->marker.y0 >= pad.y1;
  return side == GRL_LOW ? self->marker.x0 >= pad.x1 : self->marker.x1 <= pad.x0;
}

/* A wire that is not there is as much a part of the pad's shape as one that is: without it, the
 * side of a wire would be banned for what is wrong only at a line end. */
static void
trace_pad (Tracer *self, GrlSite site, GrlBox pad)
{
  gboolean is_m2 = site.layer == GRL_LAYER_M2;

  add_at (self, GRL_DECISION_METAL,
          (GrlSite){ is_m2 ? GRL_LAYER_M2 : GRL_LAYER_M1, site.row, site.col }, 0);
  for (site.layer = is_m2 ? GRL_LAYER_M2 : GRL_LAYER_M0;
       site.layer <= (is_m2 ? GRL_LAYER_M2 : GRL_LAYER_M1); site.layer++)
    for (GrlSide side = GRL_LOW; side <= GRL_HIGH && grl_grid_has_site (self->grid, site);
         side += 2)
      if (!has_wire (self, site, side) && !leads_away (self, pad, site.layer, side))
        add_at (self, side == GRL_LOW ? GRL_DECISION_LOW_END : GRL_DECISION_HIGH_END, site, 0);
}

/* The metal of a native stack is a pad on each site that it reaches, and the wires between them. */
static void
trace_native_wire (Tracer *self, const GrlMaskShape *shape)
{
  GrlRun run = grl_routing_wire (self->artwork->layout->routing, shape->index)->run;
  gboolean is_upright = run.layer == GRL_LAYER_M1, was_touched = FALSE;
  int half = (is_upright ? grl_box_width (shape->box) : grl_box_height (shape->box)) / 2;
  GrlSite before = grl_run_end (run, GRL_LOW);

  for (GrlSite site = { 0 }; grl_grid_next_in_run (self->grid, run, &site); before = site)
    {
      GrlBox pad = grl_box_union (
          stretch (self, shape, run, site, site),
          grl_box_grow (grl_box_at (grl_artwork_site_point (self->artwork, site)), half));
      gboolean is_touched = grl_box_touches (self->marker, pad);

      if (is_touched)
        trace_pad (self, site, pad);
      if (!grl_site_equal (before, site)
          && (is_touched || was_touched
                  ? is_touched && was_touched
                  : grl_box_touches (self->marker, stretch (self, shape, run, before, site))))
        add_at (self, GRL_DECISION_WIRE, before,
                self->grid->x[site.col] - self->grid->x[before.col]);
      was_touched = is_touched;
    }
}

static gboolean
is_break (const GrlCellLayout *layout, GrlMosType row, int gate)
{
  int left = grl_placement_signal (&layout->placement, layout->spec->netlist, row, 2 * gate - 1);
  int right = grl_placement_signal (&layout->placement, layout->spec->netlist, row, 2 * gate + 1);

  return layout->placement.slots[row][gate].transistor == GRL_NONE && left != GRL_NONE
         && right != GRL_NONE && left != right;
}

/* On a native stack, the masks of a finger show only its height, so the ban holds for every
 * transistor of that height. It takes in the fingers beside the marker, which may lie in the gap or
 * notch that they leave. A marker as long as the whole row is no fault of any of them. */
static void
trace_native_fingers (Tracer *self, GrlMosType row, guint masks)
{
  const GrlCellLayout *layout = self->artwork->layout;
  int pitch = grl_cell_spec_get (layout->spec, GRL_OPTION_CPP) * GRL_UNITS_PER_NM;
  GrlBox near = grl_box_grow_xy (self->marker, pitch / 4, 0), active = GRL_BOX_EMPTY;
  int first = G_MAXINT, last = 0;

  for (guint i = 0; i < self->artwork->shapes->len; i++)
    {
      const GrlMaskShape *shape = grl_artwork_shape (self->artwork, i);

      if (shape->cause != GRL_DRAWN_BY_FINGER || shape->index % GRL_N_ROWS != (int) row)
        continue;
      if (shape->mask == GRL_MASK_ACTIVE)
        active = grl_box_union (active, shape->box);
      if (masks >> shape->mask & 1 && grl_box_touches (shape->box, near))
        {
          first = MIN (first, shape->index / GRL_N_ROWS);
          last = MAX (last, shape->index / GRL_N_ROWS);
        }
    }
  for (int gate = first; gate <= last && !grl_box_covers (self->marker, active); gate++)
    {
      int transistor = layout->placement.slots[row][gate].transistor;

      grl_ban_add (
          &self->ban,
          (GrlCellDecision){
              is_break (layout, row, gate) ? GRL_DECISION_BREAK : GRL_DECISION_FINGER,
              GRL_LAYER_DEVICE, row, 2 * gate * layout->frame.step,
              transistor != GRL_NONE ? grl_cell_spec_finger_fins (layout->spec, transistor) : 0,
              GRL_NONE });
    }
}

static void
trace_shapes (Tracer *self, guint masks)
{
  const GrlCellLayout *layout = self->artwork->layout;
  gboolean is_native = grl_cell_spec_is_native (layout->spec);

  for (GrlMosType row = 0; row < GRL_N_ROWS && is_native && masks < 1u << GRL_MASK_V0; row++)
    trace_native_fingers (self, row, masks);
  for (guint i = 0; i < self->artwork->shapes->len; i++)
    {
      const GrlMaskShape *shape = grl_artwork_shape (self->artwork, i);
      int row = shape->index % GRL_N_ROWS, gate = shape->index / GRL_N_ROWS;

      if (!(masks >> shape->mask & 1) || !grl_box_touches (shape->box, self->marker))
        continue;
      if (shape->cause == GRL_DRAWN_BY_WIRE && is_native && shape->mask != GRL_MASK_LIG)
        trace_native_wire (self, shape);
      else if (shape->cause == GRL_DRAWN_BY_WIRE)
        trace_wire (self, shape);
      else if (shape->cause == GRL_DRAWN_BY_VIA)
        add_at (self, GRL_DECISION_VIA, grl_routing_via (layout->routing, shape->index)->site, 0);
      else if (shape->cause == GRL_DRAWN_BY_FINGER && !is_native)
        grl_ban_add (&self->ban,
                     (GrlCellDecision){
                         GRL_DECISION_FINGER, GRL_LAYER_DEVICE, row, 2 * gate * layout->frame.step,
                         .transistor = layout->placement.slots[row][gate].transistor });
    }
}

/* A marker that lies between wires, and on none, is of their spacing. Wires that are too near for a
 * long way are so for any part of it, so its middle is enough, and bans every such length at once.
 */
static GrlBox
shorten_gap (const GrlArtwork *self, GrlBox marker, guint masks)
{
  int half = grl_cell_spec_get (self->layout->spec, GRL_OPTION_CPP) * GRL_UNITS_PER_NM / 4;
  GrlPoint middle = grl_box_centre (marker);
  GrlBox inside = grl_box_grow (marker, -1);

  if (masks != 1u << GRL_MASK_M1 && masks != 1u << GRL_MASK_M2)
    return marker;
  for (guint i = 0; i < self->shapes->len; i++)
    if (masks >> grl_artwork_shape (self, i)->mask & 1
        && grl_box_touches (grl_artwork_shape (self, i)->box, inside))
      return marker;
  for (int upright = 0; upright <= 1; upright++)
    {
      GrlBox part = upright ? (GrlBox){ marker.x0, middle.y - half, marker.x1, middle.y + half }
                            : (GrlBox){ middle.x - half, marker.y0, middle.x + half, marker.y1 };
      gboolean has_side[2] = { FALSE };

      for (guint i = 0; i < self->shapes->len && grl_box_covers (marker, part); i++)
        {
          const GrlMaskShape *shape = grl_artwork_shape (self, i);

          if (masks >> shape->mask & 1 && grl_box_touches (shape->box, part))
            has_side[upright ? shape->box.x0 > middle.x : shape->box.y0 > middle.y] = TRUE;
        }
      if (has_side[0] && has_side[1])
        return part;
    }
  return marker;
}

/* Away from its edges, a native cell is alike at every gate. Cells are placed both ways round and
 * both ways up, so what a rule forbids, it forbids in the mirror too. */
static void
learn_native (const Tracer *self, GArray *bans)
{
  GrlCellBan ban = self->ban;
  int pitch = 2 * self->artwork->layout->frame.step;

  ban.any_x = self->marker.x0 > 0 && self->marker.x1 < self->artwork->boundary.x1;
  for (int up = 0; up == 0 || (up == 1 && grl_ban_flip (&ban, self->grid)); up++)
    {
      grl_bans_learn (bans, ban, pitch, TRUE);
      if (ban.any_x)
        {
          grl_ban_mirror (&ban, self->grid);
          grl_bans_learn (bans, ban, pitch, TRUE);
        }
    }
}

gboolean
grl_artwork_ban_marker (const GrlArtwork *self, const GrlMarker *marker, GArray *bans)
{
  guint masks = grl_masks_named_in (marker->rule);
  gboolean is_native = grl_cell_spec_is_native (self->layout->spec);
  Tracer tracer = { self, self->layout->frame.problem->grid,
                    is_native ? shorten_gap (self, marker->box, masks) : marker->box };

  trace_shapes (&tracer, masks != 0 ? masks : EVERY_MASK);
  if (tracer.ban.n_decisions == 0)
    return FALSE;
  if (is_native)
    learn_native (&tracer, bans);
  else
    grl_bans_learn (bans, tracer.ban, 2 * self->layout->frame.step, FALSE);
  return TRUE;
}
