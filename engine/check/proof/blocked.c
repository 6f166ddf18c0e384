/* Which points the walls of a proof rule out, by true distances. A point is ruled out only if every
 * place less than a unit from it along both axes would be too near, so that rounding cannot matter.
 */
#include "check/proof/audit.h"

typedef struct
{
  GrlBox core; /* where the body would touch the wall, or its square clearance */
  gint64 distance;
  guint first_excuse, end_excuse;
} Ban;

typedef struct
{
  GArray *bans;
  GArray *excuses; /* of GrlBox: points at which a ban does not hold */
  gboolean any;
  GrlBox free;
} Search;

/* Old metal that is too near to the wall shelters what lies on it or behind it. */
static void
add_excuses (const GrlAudit *self, const GrlWall *wall, GrlBody body, GArray *excuses)
{
  for (int i = 0; i < (int) self->own->len; i++)
    {
      GrlBox old = grl_shapes_at (self->own, i)->box;
      int reach = body.radius + 1;

      if (grl_shapes_at (self->own, i)->plane != wall->plane
          || (!grl_box_touches (old, wall->box)
              && !grl_tech_rules_is_nearer (self->rules, old, wall->box, wall->clearance)))
        continue;
      if (!grl_box_covers (grl_box_grow (wall->box, -1), old))
        reach += wall->clearance;
      grl_boxes_add (excuses, grl_box_grow ((GrlBox){ old.x0 - body.box.x1, old.y0 - body.box.y1,
                                                      old.x1 - body.box.x0, old.y1 - body.box.y0 },
                                            reach));
    }
}

static void
add_bans (const GrlAudit *self, GrlBody body, GrlBox around, Search *search)
{
  for (int i = 0; i < (int) self->proof->walls->len; i++)
    {
      const GrlWall *wall = grl_proof_wall (self->proof, i);
      Ban ban = { { wall->box.x0 - body.box.x1, wall->box.y0 - body.box.y1,
                    wall->box.x1 - body.box.x0, wall->box.y1 - body.box.y0 },
                  wall->clearance + body.radius,
                  search->excuses->len };

      if (wall->plane != body.plane || grl_wall_is_edge (wall)
          || !grl_box_touches (grl_box_grow (ban.core, (int) ban.distance), around))
        continue;
      if (self->rules->max_xy)
        {
          ban.core = grl_box_grow (ban.core, wall->clearance);
          ban.distance = body.radius;
        }
      add_excuses (self, wall, body, search->excuses);
      ban.end_excuse = search->excuses->len;
      g_array_append_val (search->bans, ban);
    }
}

/* Distance is convex, so the furthest corner decides. */
static gboolean
rules_out (const Search *self, const Ban *ban, GrlBox points)
{
  gint64 dx = MAX (MAX (ban->core.x0 - points.x0, points.x1 - ban->core.x1) + 1, 0);
  gint64 dy = MAX (MAX (ban->core.y0 - points.y0, points.y1 - ban->core.y1) + 1, 0);

  if (dx * dx + dy * dy > ban->distance * ban->distance)
    return FALSE;
  for (guint i = ban->first_excuse; i < ban->end_excuse; i++)
    if (grl_box_touches (grl_boxes_at (self->excuses, i), points))
      return FALSE;
  return TRUE;
}

/* What is left lies off the walls' corners, or is free. It is halved until one wall decides. */
static void
search_corners (Search *self, GrlBox start)
{
  g_autoptr (GArray) stack = grl_boxes_new ();

  grl_boxes_add (stack, start);
  while (stack->len > 0 && (!self->any || grl_box_is_empty (self->free)))
    {
      GrlBox box = grl_boxes_at (stack, stack->len - 1), rest = box;
      gboolean is_out = FALSE;

      g_array_set_size (stack, stack->len - 1);
      for (guint i = 0; i < self->bans->len && !is_out; i++)
        is_out = rules_out (self, &g_array_index (self->bans, Ban, i), box);
      if (is_out || (!grl_box_is_empty (self->free) && grl_box_covers (self->free, box)))
        continue;
      if (box.x0 == box.x1 && box.y0 == box.y1)
        {
          self->free = grl_box_union (self->free, box);
          continue;
        }
      if (grl_box_width (box) > grl_box_height (box))
        rest.x0 = (box.x1 = box.x0 + grl_box_width (box) / 2) + 1;
      else
        rest.y0 = (box.y1 = box.y0 + grl_box_height (box) / 2) + 1;
      grl_boxes_add (stack, rest);
      grl_boxes_add (stack, box);
    }
}

static void
subtract_sides (const Search *self, const Ban *ban, GArray *squares)
{
  g_autoptr (GArray) sides = grl_boxes_new ();
  int reach = (int) ban->distance - 1;

  grl_boxes_add (sides, grl_squares_of (grl_box_grow_xy (ban->core, reach, -1)));
  grl_boxes_add (sides, grl_squares_of (grl_box_grow_xy (ban->core, -1, reach)));
  for (guint i = ban->first_excuse; i < ban->end_excuse; i++)
    grl_boxes_subtract (sides, grl_squares_of (grl_boxes_at (self->excuses, i)));
  for (guint i = 0; i < sides->len; i++)
    if (grl_box_breadth (grl_boxes_at (sides, i)) > 0)
      grl_boxes_subtract (squares, grl_boxes_at (sides, i));
}

GrlBox
grl_audit_find_free (const GrlAudit *self, const GrlBody *bodies, int n_bodies, GArray *squares,
                     gboolean any)
{
  g_autoptr (GArray) bans = g_array_new (FALSE, FALSE, sizeof (Ban));
  g_autoptr (GArray) excuses = grl_boxes_new ();
  Search search = { bans, excuses, any, GRL_BOX_EMPTY };
  GrlBox around = GRL_BOX_EMPTY;

  for (guint i = 0; i < squares->len; i++)
    around = grl_box_union (around, grl_boxes_at (squares, i));
  for (int i = 0; i < n_bodies && squares->len > 0; i++)
    add_bans (self, bodies[i], around, &search);
  for (guint i = 0; i < bans->len; i++)
    subtract_sides (&search, &g_array_index (bans, Ban, i), squares);
  for (guint i = 0; i < squares->len; i++)
    search_corners (&search, grl_points_of (grl_boxes_at (squares, i)));
  return search.free;
}
