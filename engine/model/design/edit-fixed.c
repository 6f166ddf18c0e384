/* Edits of blockages, fill and power, one rectangle or via at a time. */
#include "model/design/draft.h"

#include "model/design/source.h"

/* What the words of an edit ask for, and the best answer so far. */
typedef struct
{
  GrlShapeKind kind;
  gboolean is_power, is_via;
  int plane, via, net; /* 0, GRL_NONE and GRL_NONE for any */
  GrlBox box;
  GrlFixture found;
  int found_via; /* its type, or 0 */
  gboolean exact, several;
} Search;

/* What is named exactly outranks what is only touched. Of exact twins, either will do. */
static void
offer (Search *search, GrlFixture fixture, int via, gboolean exact)
{
  gboolean on_same_net = fixture.net == search->found.net;

  if (search->exact)
    search->several |= exact && (!on_same_net || via != search->found_via);
  else if (!on_same_net || fixture.item != search->found.item)
    {
      search->several = search->found.item != GRL_NONE && !exact;
      search->exact = exact;
      search->found = fixture;
      search->found_via = via;
    }
}

static void
search_loose (const GrlDesign *design, Search *search)
{
  g_autoptr (GArray) items = grl_ints_new ();

  grl_design_find_loose (design, search->box, items);
  for (int i = 0; i < grl_ints_len (items); i++)
    {
      int item = grl_ints_at (items, i);
      const GrlShape *shape = grl_design_loose_shape (design, item);

      if (shape->kind == search->kind && shape->plane == search->plane
          && !grl_design_is_outside_die (design, item))
        offer (search, (GrlFixture){ GRL_NONE, item, *shape }, 0,
               grl_box_equal (shape->box, search->box));
    }
}

static void
search_power (const GrlDesign *design, Search *search)
{
  g_autoptr (GArray) shapes = grl_shapes_new ();
  GrlPlaneMask planes = search->plane != 0 ? GRL_PLANE_BIT (search->plane) : GRL_ALL_PLANES;
  GrlBox box = search->box;

  /* A via's origin need not lie on its metal. */
  if (search->via != GRL_NONE)
    {
      GrlBox own = grl_shapes_bounds (grl_tech_via (design->tech, search->via)->shapes);

      if (!grl_box_is_empty (own) && !grl_box_holds (own, 0, 0))
        box = grl_box_grow (box, MAX (MAX (-own.x0, own.x1), MAX (-own.y0, own.y1)));
    }
  grl_design_find_shapes (design, box, planes, G_MAXUINT, shapes);
  for (int i = 0; i < (int) shapes->len; i++)
    {
      const GrlShape *shape = grl_shapes_at (shapes, i);
      const GrlSegment *segment;
      gboolean exact;

      if (shape->kind != GRL_SHAPE_SPECIAL || shape->net == GRL_NONE
          || (search->net != GRL_NONE && shape->net != search->net))
        continue;
      segment = grl_design_power_segment (design, shape->net, shape->item);
      exact = grl_box_equal (search->is_via ? grl_segment_line (segment) : shape->box, search->box);
      if ((segment->kind == GRL_SEGMENT_VIA) == search->is_via
          && (search->via == GRL_NONE || segment->via == search->via)
          && (exact || grl_box_touches (shape->box, search->box)))
        offer (search, (GrlFixture){ shape->net, shape->item, *shape }, segment->via, exact);
    }
}

static gboolean
read_kind (GrlDesignDraft *self, Search *search)
{
  if (grl_design_draft_accept (self, "blockage"))
    search->kind = GRL_SHAPE_BLOCKAGE;
  else if (grl_design_draft_accept (self, "strap"))
    search->is_power = TRUE;
  else if (grl_design_draft_accept (self, "power"))
    return search->is_power = search->is_via = grl_design_draft_accept (self, "via");
  else
    return grl_design_draft_accept (self, "fill");
  return TRUE;
}

/* A layer, or the name of a via; a point or a box; and perhaps the net. */
static gboolean
read_whereabouts (GrlDesignDraft *self, Search *search, GError **error)
{
  char **start = self->next;

  if (search->is_via && grl_design_draft_read_via (self, NULL))
    search->via = self->via;
  else
    {
      self->next = start;
      if (!grl_design_draft_read_plane (self, &search->plane, error))
        return FALSE;
    }
  if (grl_design_draft_read_point (self, NULL))
    search->box = grl_box_at (self->point);
  else if (!grl_box_from_microns (start[1], self->design->tech, &search->box, error))
    return FALSE;
  if (!search->is_power || !grl_design_draft_accept (self, "on"))
    return TRUE;
  if (!grl_design_draft_read_net (self, error))
    return FALSE;
  search->net = self->net;
  return TRUE;
}

gboolean
grl_design_draft_read_fixture (GrlDesignDraft *self, GError **error)
{
  Search search = { GRL_SHAPE_SPECIAL, .via = GRL_NONE, .net = GRL_NONE,
                    .found = { GRL_NONE, GRL_NONE } };
  char **start = self->next;
  g_autoptr (GString) words = NULL;

  if (!read_kind (self, &search) || self->next[0] == NULL || self->next[1] == NULL
      || !read_whereabouts (self, &search, error))
    return FALSE;
  (search.is_power ? search_power : search_loose) (self->design, &search);
  self->fixture = search.found;
  if (search.found.item != GRL_NONE && !search.several)
    return TRUE;
  for (words = g_string_new (NULL); start < self->next; start++)
    grl_edit_add_name (words, *start);
  return grl_fail (error, GRL_ERROR_EDIT,
                   search.several
                       ? _ ("“%s” names several; give the exact box, or a via’s name and origin")
                       : _ ("the design has no %s"),
                   words->str + 1);
}

/* A wire that ends flush, as power is usually written; failing that, a plain rectangle. */
static GrlSegment
make_strap (const GrlDesign *design, const GrlShape *shape, int mask)
{
  int step = design->tech->rules.units / design->def_units, width = grl_box_breadth (shape->box);
  gboolean is_wire = width % (2 * step) == 0 && !GRL_PLANE_IS_CUT (shape->plane);
  gboolean lies = grl_box_width (shape->box) >= grl_box_height (shape->box);
  GrlBox line = !is_wire
                    ? shape->box
                    : grl_box_grow_xy (shape->box, lies ? 0 : -width / 2, lies ? -width / 2 : 0);

  return (GrlSegment){ is_wire ? GRL_SEGMENT_WIRE : GRL_SEGMENT_PATCH,
                       shape->plane,
                       { line.x0, line.y0 },
                       { line.x1, line.y1 },
                       is_wire ? width : 0,
                       .mask = mask,
                       .special = TRUE,
                       .locked = TRUE };
}

static const GrlSegment *
named_segment (const GrlDesignDraft *self)
{
  return self->fixture.net == GRL_NONE || self->fixture.item == GRL_NONE
             ? NULL
             : grl_design_power_segment (self->design, self->fixture.net, self->fixture.item);
}

/* Puts rectangles at the draft's `places` in the place of its fixture, and like it. */
gboolean
grl_design_edit_replace_fixture (GrlDesignDraft *self, GError **error)
{
  const GrlSegment *old = named_segment (self);

  if (old != NULL && old->kind == GRL_SEGMENT_VIA && self->places->len > 0)
    return grl_fail (error, GRL_ERROR_EDIT,
                     _ ("a power via can only be deleted, or moved by an offset"));
  for (int i = 0; i < (int) self->places->len; i++)
    {
      GrlShape *place = grl_shapes_at (self->places, i), shape = self->fixture.shape;
      GrlSegment strap = make_strap (self->design, place, old ? old->mask : 0);

      if (!grl_design_draft_check_box (self, place->box, error))
        return FALSE;
      shape.plane = place->plane;
      shape.box = place->box;
      *place = shape;
      g_array_append_val (self->segments, strap);
    }
  if (self->fixture.net == GRL_NONE)
    grl_design_put_loose (self->design, self->fixture.item, self->places);
  else
    grl_design_put_power (self->design, self->fixture.net, self->fixture.item, self->segments);
  return TRUE;
}

gboolean
grl_design_edit_add_blockage (GrlDesignDraft *self, GError **error)
{
  self->fixture = (GrlFixture){ GRL_NONE, GRL_NONE, *grl_shapes_at (self->places, 0) };
  self->fixture.shape.spacing = self->length;
  return grl_design_draft_check_box (self, (GrlBox){ .x1 = MAX (self->length, 0) }, error)
         && grl_design_edit_replace_fixture (self, error);
}

static gboolean
check_power_net (const GrlDesignDraft *self, GError **error)
{
  const GrlDesignNet *net = grl_design_net (self->design, self->net);

  return net->special
         || grl_fail (error, GRL_ERROR_EDIT, _ ("%s is not among the DEF’s special nets"),
                      net->name);
}

gboolean
grl_design_edit_add_strap (GrlDesignDraft *self, GError **error)
{
  self->fixture = (GrlFixture){ self->net, GRL_NONE };
  return check_power_net (self, error) && grl_design_edit_replace_fixture (self, error);
}

static gboolean
put_segment (GrlDesignDraft *self, int net, int item, GrlSegment segment, GError **error)
{
  if (!grl_design_draft_check_box (self, grl_segment_line (&segment), error))
    return FALSE;
  grl_design_put_power (self->design, net, item, g_array_append_val (self->segments, segment));
  return TRUE;
}

gboolean
grl_design_edit_add_power_via (GrlDesignDraft *self, GError **error)
{
  GrlSegment via = grl_segment_via (NULL, self->via, self->point);

  via.special = via.locked = TRUE;
  if (grl_tech_via (self->design->tech, self->via)->layer == 0)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("via %s does not join two routing layers"),
                     grl_tech_via (self->design->tech, self->via)->name);
  return check_power_net (self, error) && put_segment (self, self->net, GRL_NONE, via, error);
}

gboolean
grl_design_edit_move_fixture (GrlDesignDraft *self, GError **error)
{
  GrlShape shape = self->fixture.shape;
  GrlPoint by = self->point;
  GrlSegment segment;

  if (named_segment (self) == NULL)
    {
      shape.box = grl_box_move (shape.box, by.x, by.y);
      grl_shapes_add (self->places, shape);
      return grl_design_edit_replace_fixture (self, error);
    }
  segment = *named_segment (self);
  segment.from = (GrlPoint){ segment.from.x + by.x, segment.from.y + by.y };
  segment.to = (GrlPoint){ segment.to.x + by.x, segment.to.y + by.y };
  return put_segment (self, self->fixture.net, self->fixture.item, segment, error);
}

gboolean
grl_design_edit_trim_fixture (GrlDesignDraft *self, GError **error)
{
  const GrlSegment *old = named_segment (self);

  grl_shapes_add (self->places, self->fixture.shape);
  if (old != NULL && old->kind == GRL_SEGMENT_VIA)
    return grl_design_edit_replace_fixture (self, error);
  if (!grl_shapes_cut_out (self->places, self->fixture.shape.plane, self->box))
    return grl_fail (error, GRL_ERROR_EDIT, _ ("it has no metal there to trim"));
  return grl_design_edit_replace_fixture (self, error);
}

void
grl_edit_add_fixture (GString *edit, const GrlDesign *design, const GrlShape *shape,
                      const GrlSegment *via)
{
  g_string_append (edit, via != NULL                         ? " power via"
                         : shape->net != GRL_NONE            ? " strap"
                         : shape->kind == GRL_SHAPE_BLOCKAGE ? " blockage"
                                                             : " fill");
  if (via != NULL)
    {
      grl_edit_add_name (edit, grl_tech_via (design->tech, via->via)->name);
      grl_edit_add_point (edit, design->tech, via->from);
    }
  else
    grl_edit_add_place (edit, design->tech, shape->plane, shape->box);
  if (shape->net != GRL_NONE)
    grl_edit_add_name (g_string_append (edit, " on"), grl_design_net (design, shape->net)->name);
}

void
grl_edit_add_changed_fixture (GString *edit, const GrlDesign *design, const GrlChange *change)
{
  const GrlDesign *holder = change->gone ? grl_design_base (design) : design;
  g_autoptr (GArray) shapes = grl_shapes_new ();
  const GrlSegment *segment;

  if (change->kind == GRL_CHANGE_LOOSE)
    {
      grl_edit_add_fixture (edit, design, grl_design_loose_shape (holder, change->item), NULL);
      return;
    }
  segment = grl_design_power_segment (holder, change->index, change->item);
  grl_segment_add_shapes (segment, design->tech, change->index, change->item, shapes);
  grl_edit_add_fixture (edit, design, grl_shapes_at (shapes, 0),
                        segment->kind == GRL_SEGMENT_VIA ? segment : NULL);
}
