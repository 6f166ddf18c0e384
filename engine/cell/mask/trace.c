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

/* Past the limit the ban forbids more than it need, which is still safe. */
static void
add (Tracer *self, GrlCellDecision decision)
{
  GrlCellBan *ban = &self->ban;

  for (int i = 0; i < ban->n_decisions; i++)
    if (memcmp (&ban->decisions[i], &decision, sizeof decision) == 0)
      return;
  if (ban->n_decisions < GRL_MAX_DECISIONS)
    ban->decisions[ban->n_decisions++] = decision;
}

static void
add_at (Tracer *self, GrlCellDecisionKind kind, GrlSite site, int length)
{
  add (self, (GrlCellDecision){ kind, site.layer, site.row, self->grid->x[site.col], length });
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
            add_at (self, GRL_DECISION_WIRE, from, 0);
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

      add (self,
           (GrlCellDecision){
               GRL_DECISION_FINGER, GRL_LAYER_DEVICE, row, 2 * gate * layout->frame.step,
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
      if (shape->cause == GRL_DRAWN_BY_WIRE)
        trace_wire (self, shape);
      else if (shape->cause == GRL_DRAWN_BY_VIA)
        add_at (self, GRL_DECISION_VIA, grl_routing_via (layout->routing, shape->index)->site, 0);
      else if (shape->cause == GRL_DRAWN_BY_FINGER && !is_native)
        add (self, (GrlCellDecision){
                       GRL_DECISION_FINGER, GRL_LAYER_DEVICE, row, 2 * gate * layout->frame.step,
                       .transistor = layout->placement.slots[row][gate].transistor });
    }
}

static int
compare_decisions (const void *first, const void *second)
{
  const GrlCellDecision *a = first, *b = second;

  if (a->x != b->x)
    return a->x - b->x;
  if (a->row != b->row)
    return a->row - b->row;
  return a->layer != b->layer ? a->layer - b->layer : (int) a->kind - (int) b->kind;
}

/* Counts from the first decision, so that the same combination elsewhere compares equal. What
 * touches the devices keeps its rows, since those are not all alike, and nor are any of a native
 * stack. */
static void
normalise (GrlCellBan *ban, gboolean is_native)
{
  qsort (ban->decisions, ban->n_decisions, sizeof (GrlCellDecision), compare_decisions);
  ban->x = ban->decisions[0].x;
  ban->row = ban->decisions[0].row;
  for (int i = 0; i < ban->n_decisions; i++)
    if (ban->decisions[i].layer == GRL_LAYER_DEVICE || is_native)
      ban->row = 0;
  for (int i = 0; i < ban->n_decisions; i++)
    {
      ban->decisions[i].x -= ban->x;
      ban->decisions[i].row -= ban->row;
    }
}

gboolean
grl_artwork_ban_marker (const GrlArtwork *self, const GrlMarker *marker, GArray *bans)
{
  Tracer tracer = { self, self->layout->frame.problem->grid, marker->box };
  const GrlCellBan *ban = &tracer.ban;
  guint masks = grl_masks_named_in (marker->rule);
  gboolean is_native = grl_cell_spec_is_native (self->layout->spec);

  trace_shapes (&tracer, masks != 0 ? masks : EVERY_MASK);
  if (ban->n_decisions == 0)
    return FALSE;
  /* Away from its edges, such a cell is alike at every gate. */
  tracer.ban.any_x = is_native && marker->box.x0 > 0 && marker->box.x1 < self->boundary.x1;
  normalise (&tracer.ban, is_native);
  for (guint i = 0; i < bans->len; i++)
    {
      GrlCellBan *known = &g_array_index (bans, GrlCellBan, i);

      if (known->n_decisions == ban->n_decisions
          && memcmp (known->decisions, ban->decisions, sizeof ban->decisions) == 0
          && (known->x - ban->x) % (known->row == 0 ? 2 * self->layout->frame.step : 1) == 0)
        {
          known->any_row |= known->row != ban->row;
          known->any_x |= known->x != ban->x;
          return TRUE;
        }
    }
  g_array_append_vals (bans, ban, 1);
  return TRUE;
}
