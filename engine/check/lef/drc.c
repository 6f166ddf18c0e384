#include "check/lef/drc-plane.h"

static void
clear_plane (GrlPlane *self)
{
  GArray *arrays[] = { self->shapes,
                       self->origins,
                       self->polygons,
                       self->members,
                       self->rectangles,
                       self->edges,
                       self->polygon_of_rectangle,
                       self->polygon_of_edge };

  for (guint i = 0; i < G_N_ELEMENTS (arrays); i++)
    g_array_unref (arrays[i]);
  g_clear_pointer (&self->shape_index, grl_box_index_free);
  g_clear_pointer (&self->rectangle_index, grl_box_index_free);
  g_clear_pointer (&self->edge_index, grl_box_index_free);
}

void
grl_drc_find_violations (const GrlDrcInput *layout, int plane, GArray *violations)
{
  GrlPlane self = {
    .layout = layout,
    .rules = &layout->tech_rules->layers[GRL_PLANE_LAYER (plane)],
    .plane = plane,
    .layer = GRL_PLANE_LAYER (plane),
    .violations = violations,
    .shapes = grl_shapes_new (),
    .origins = grl_ints_new (),
    .polygons = g_array_new (FALSE, FALSE, sizeof (GrlPolygon)),
    .members = grl_ints_new (),
    .rectangles = grl_boxes_new (),
    .edges = g_array_new (FALSE, FALSE, sizeof (GrlOutlineEdge)),
    .polygon_of_rectangle = grl_ints_new (),
    .polygon_of_edge = grl_ints_new (),
  };

  for (guint i = 0; i < layout->shapes->len; i++)
    if (grl_shapes_at (layout->shapes, i)->plane == plane)
      {
        grl_shapes_add (self.shapes, *grl_shapes_at (layout->shapes, i));
        grl_ints_add (self.origins, i);
      }
  self.shape_index = grl_box_index_new (self.shapes);

  grl_plane_check_shorts (&self);
  if (GRL_PLANE_IS_CUT (plane))
    grl_plane_check_cuts (&self);
  else if (self.shapes->len > 0)
    {
      grl_plane_merge (&self);
      grl_plane_check_spacing (&self);
      grl_plane_check_ends (&self);
      grl_plane_check_forms (&self);
    }
  clear_plane (&self);
}

static gboolean
is_among (const GrlDrcViolation *violation, const GArray *violations, const GrlBoxIndex *index,
          GArray *near)
{
  grl_box_index_find (index, violation->box, near);
  for (int i = 0; i < grl_ints_len (near); i++)
    {
      const GrlDrcViolation *other = grl_drc_violations_at (violations, grl_ints_at (near, i));

      if (other->rule == violation->rule && grl_box_covers (other->box, violation->box))
        return TRUE;
    }
  return FALSE;
}

/* Merged shapes do not say who made which edge, so the plane is checked again without the routed
 * ones: what is still wrong then is settled. */
static void
mark_settled (const GrlDrcInput *layout, int plane, GArray *violations, guint first)
{
  g_autoptr (GArray) given = grl_shapes_new ();
  g_autoptr (GArray) before = grl_drc_violations_new ();
  g_autoptr (GArray) near = grl_ints_new ();
  g_autoptr (GrlBoxIndex) index = NULL;
  GrlDrcInput bare = { layout->tech, layout->tech_rules, given, layout->known };
  gboolean any_routed = FALSE;

  for (guint i = 0; i < layout->shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (layout->shapes, i);

      if (shape->routed)
        any_routed |= shape->plane == plane;
      else if (grl_drc_planes_read (plane) & GRL_PLANE_BIT (shape->plane))
        grl_shapes_add (given, *shape);
    }
  if (any_routed)
    grl_drc_find_violations (&bare, plane, before);
  index = grl_box_index_new (before);
  for (guint i = first; i < violations->len; i++)
    grl_drc_violations_at (violations, i)->settled =
        !any_routed || is_among (grl_drc_violations_at (violations, i), before, index, near);
}

void
grl_drc_check_plane (const GrlDrcInput *layout, int plane, GArray *violations)
{
  guint first = violations->len;

  grl_drc_find_violations (layout, plane, violations);
  if (violations->len > first)
    mark_settled (layout, plane, violations, first);
}

int
grl_drc_halo (const GrlTechRules *tech_rules, int plane)
{
  const GrlLayerRules *rules = &tech_rules->layers[GRL_PLANE_LAYER (plane)];
  const GrlSpacingTable *table = &rules->table;
  int size = rules->min_width;

  if (GRL_PLANE_IS_CUT (plane))
    return grl_tech_rules_reach (tech_rules, plane, 0) + size;

  /* Enough of a shape must be seen to tell that it is wide, long or large enough. */
  if (table->n_rows > 0)
    size = MAX (size, MAX (table->width[table->n_rows - 1], table->length[table->n_cols - 1]));
  if (rules->min_width > 0)
    size = (int) CLAMP (rules->area / rules->min_width, size, GRL_MAX_COORDINATE);
  return MIN (grl_tech_rules_reach (tech_rules, plane, G_MAXINT) + size + 1, GRL_MAX_COORDINATE);
}
